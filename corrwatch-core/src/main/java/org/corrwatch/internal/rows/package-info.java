/** Where the rows of a detector stand: their columns, and their times. */
@NullMarked
package org.corrwatch.internal.rows;

import org.jspecify.annotations.NullMarked;
