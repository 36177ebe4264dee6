/**
 * Readers of format versions 1 and 2, which were fields by position. They turn a document into the
 * sections of version 3. Their numbers describe files that exist, so they borrow none from the live
 * classes.
 */
@NullMarked
package org.corrwatch.internal.state.released;

import org.jspecify.annotations.NullMarked;
