/** Compares explain and regimes with what people would otherwise use. */
@NullMarked
package org.corrwatch.bench.hindsight;

import org.jspecify.annotations.NullMarked;
