/** Numbers, times and durations as people spell them. */
@NullMarked
package org.corrwatch.io.internal.spelling;

import org.jspecify.annotations.NullMarked;
