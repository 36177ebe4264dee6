/** Command-line options that several programs share. */
@NullMarked
package org.corrwatch.io.internal.options;

import org.jspecify.annotations.NullMarked;
