/** Step 3: which columns hold the time, how they spell it, and its pace. */
@NullMarked
package org.corrwatch.io.internal.layout.times;

import org.jspecify.annotations.NullMarked;
