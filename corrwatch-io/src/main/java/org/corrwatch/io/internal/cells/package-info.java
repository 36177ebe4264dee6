/** One reader a file format. They yield cells and know nothing of headers, times or shapes. */
@NullMarked
package org.corrwatch.io.internal.cells;

import org.jspecify.annotations.NullMarked;
