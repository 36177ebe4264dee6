/** What is behind a detector: rows cut into batches, training, and the choice of a watch. */
@NullMarked
package org.corrwatch.internal.engine;

import org.jspecify.annotations.NullMarked;
