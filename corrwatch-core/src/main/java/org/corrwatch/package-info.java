/** The {@link org.corrwatch.Detector}, its settings and its events. */
@NullMarked
package org.corrwatch;

import org.jspecify.annotations.NullMarked;
