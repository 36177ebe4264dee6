/**
 * Questions about rows that are all at hand: what changed at a moment, and how a history divides
 * into stretches of steady correlations. Begin with {@link org.corrwatch.past.Past}.
 */
@NullMarked
package org.corrwatch.past;

import org.jspecify.annotations.NullMarked;
