/** The default method: each pair has a band of normal correlation, which keeps learning. */
@NullMarked
package org.corrwatch.internal.band;

import org.jspecify.annotations.NullMarked;
