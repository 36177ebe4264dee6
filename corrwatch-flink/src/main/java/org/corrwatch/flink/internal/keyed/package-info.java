/** Gives the rows of each stream to a detector of its own. */
@NullMarked
package org.corrwatch.flink.internal.keyed;

import org.jspecify.annotations.NullMarked;
