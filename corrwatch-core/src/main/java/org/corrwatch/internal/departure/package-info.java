/** Finds variables whose level parts from what their partners imply. */
@NullMarked
package org.corrwatch.internal.departure;

import org.jspecify.annotations.NullMarked;
