/** Between a table and a run: which rows are wanted, and reading ahead of the detector. */
@NullMarked
package org.corrwatch.cli.internal.rows;

import org.jspecify.annotations.NullMarked;
