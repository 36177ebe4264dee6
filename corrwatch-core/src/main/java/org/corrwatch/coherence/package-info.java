/** The maximal kNN coherence of a batch, its hubs and their law. */
@NullMarked
package org.corrwatch.coherence;

import org.jspecify.annotations.NullMarked;
