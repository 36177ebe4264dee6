/** Step 5: records become numbers, or are missing, or are refused. */
@NullMarked
package org.corrwatch.io.internal.layout.values;

import org.jspecify.annotations.NullMarked;
