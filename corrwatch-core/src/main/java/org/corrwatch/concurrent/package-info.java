/** How a caller lends threads to the library. */
@NullMarked
package org.corrwatch.concurrent;

import org.jspecify.annotations.NullMarked;
