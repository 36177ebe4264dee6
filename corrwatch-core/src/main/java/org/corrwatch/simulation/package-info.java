/** Seeded data with a known correlation structure and a known change. */
@NullMarked
package org.corrwatch.simulation;

import org.jspecify.annotations.NullMarked;
