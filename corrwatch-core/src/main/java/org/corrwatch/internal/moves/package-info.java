/** The second stage: each variable's moves, their history, and its closest partners. */
@NullMarked
package org.corrwatch.internal.moves;

import org.jspecify.annotations.NullMarked;
