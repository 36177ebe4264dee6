/** The parts of the speed benchmark. */
@NullMarked
package org.corrwatch.bench.speed;

import org.jspecify.annotations.NullMarked;
