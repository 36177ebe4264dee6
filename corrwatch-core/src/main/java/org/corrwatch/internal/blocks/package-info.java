/** The maximal kNN coherence of variables that are spread over several machines. */
@NullMarked
package org.corrwatch.internal.blocks;

import org.jspecify.annotations.NullMarked;
