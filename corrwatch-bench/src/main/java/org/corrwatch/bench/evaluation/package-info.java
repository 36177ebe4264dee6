/** Delay against false alarms, for the detector and for what people do without it. */
@NullMarked
package org.corrwatch.bench.evaluation;

import org.jspecify.annotations.NullMarked;
