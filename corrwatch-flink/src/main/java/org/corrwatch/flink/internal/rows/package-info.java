/** Turns readings into each stream's rows, whole and in order. */
@NullMarked
package org.corrwatch.flink.internal.rows;

import org.jspecify.annotations.NullMarked;
