/** Shares the search of one stream's batches among the task slots. */
@NullMarked
package org.corrwatch.flink.internal.wide;

import org.jspecify.annotations.NullMarked;
