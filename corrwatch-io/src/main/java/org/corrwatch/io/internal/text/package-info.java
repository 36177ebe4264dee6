/** Wording and escaping that every kind of output shares. */
@NullMarked
package org.corrwatch.io.internal.text;

import org.jspecify.annotations.NullMarked;
