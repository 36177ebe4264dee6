/**
 * Exact searches for strongly correlated pairs that never form the correlation matrix.
 *
 * <p>Each variable becomes a unit vector, so the strongest pair is the closest. Tiles of float or
 * 16-bit products keep the pairs within a proven rounding margin of the best so far, and only their
 * values in double count; ties go to the lower column. A plane cuts many variables in two, and a
 * pair across it can win only within a thin slab. If such pruning does not pay, tiles take over; if
 * floats cannot rank a tight cluster, pruning does.
 */
@NullMarked
package org.corrwatch.internal.search;

import org.jspecify.annotations.NullMarked;
