/** Alarms from the band of correlations that each pair has shown, at three time scales. */
@NullMarked
package org.corrwatch.internal.evidence.pair;

import org.jspecify.annotations.NullMarked;
