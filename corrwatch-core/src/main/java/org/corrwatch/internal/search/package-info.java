/** Exact searches for strongly correlated pairs that never form the correlation matrix. */
@NullMarked
package org.corrwatch.internal.search;

import org.jspecify.annotations.NullMarked;
