/** The benchmarks and evaluations that the docs quote, each started by corrwatch-bench/run. */
@NullMarked
package org.corrwatch.bench;

import org.jspecify.annotations.NullMarked;
