/** Files that a crash cannot leave half written. */
@NullMarked
package org.corrwatch.io.internal.files;

import org.jspecify.annotations.NullMarked;
