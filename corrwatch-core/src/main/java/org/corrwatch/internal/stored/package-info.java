/** The checksummed, versioned container of baselines and saved detectors. */
@NullMarked
package org.corrwatch.internal.stored;

import org.jspecify.annotations.NullMarked;
