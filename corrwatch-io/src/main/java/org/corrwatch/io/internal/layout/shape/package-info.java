/** Step 6: a wide table, long form or series side by side become rows in time order. */
@NullMarked
package org.corrwatch.io.internal.layout.shape;

import org.jspecify.annotations.NullMarked;
