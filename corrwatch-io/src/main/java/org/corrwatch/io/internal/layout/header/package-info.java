/** Step 2: the first records are parted into titles, a header and data. */
@NullMarked
package org.corrwatch.io.internal.layout.header;

import org.jspecify.annotations.NullMarked;
