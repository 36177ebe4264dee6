/** The one benchmark loop that needs the incubating Vector API. */
@NullMarked
package org.corrwatch.bench.speed.vector;

import org.jspecify.annotations.NullMarked;
