/** The formats that findings are written in. */
@NullMarked
package org.corrwatch.io.internal.event;

import org.jspecify.annotations.NullMarked;
