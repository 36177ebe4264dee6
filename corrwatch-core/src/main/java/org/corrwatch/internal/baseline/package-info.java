/** Takes out of each variable, on its own, whatever is not correlation. */
@NullMarked
package org.corrwatch.internal.baseline;

import org.jspecify.annotations.NullMarked;
