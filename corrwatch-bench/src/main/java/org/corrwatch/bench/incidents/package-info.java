/** The detector and its rivals, against incidents that others have labelled. */
@NullMarked
package org.corrwatch.bench.incidents;

import org.jspecify.annotations.NullMarked;
