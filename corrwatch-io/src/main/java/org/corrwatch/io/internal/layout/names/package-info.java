/** What the name of a column suggests, and the patterns that choose columns. */
@NullMarked
package org.corrwatch.io.internal.layout.names;

import org.jspecify.annotations.NullMarked;
