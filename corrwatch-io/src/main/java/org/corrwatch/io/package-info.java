/** What reading and writing share. */
@NullMarked
package org.corrwatch.io;

import org.jspecify.annotations.NullMarked;
