/**
 * Evidence from levels: departures from what partners imply, and excursions from a variable's own
 * past. {@link org.corrwatch.internal.evidence.level.LevelEvidence} explains the method.
 */
@NullMarked
package org.corrwatch.internal.evidence.level;

import org.jspecify.annotations.NullMarked;
