/** Files as people save them, read as rows of numbers. */
@NullMarked
package org.corrwatch.io.table;

import org.jspecify.annotations.NullMarked;
