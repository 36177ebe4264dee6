/**
 * Step 1: lines become records, one for each row of the table. Turned tables, blocks under a time,
 * lines of several types and restarts end here.
 */
@NullMarked
package org.corrwatch.io.internal.layout.records;

import org.jspecify.annotations.NullMarked;
