/** How far each pair's correlation is from normal, over nested windows of batches. */
@NullMarked
package org.corrwatch.internal.scan;

import org.jspecify.annotations.NullMarked;
