/**
 * What all formats share: {@code TableOpener} takes rows of cells through the steps records,
 * header, times, roles, values and shape, a package each, to rows of numbers in time order.
 */
@NullMarked
package org.corrwatch.io.internal.layout;

import org.jspecify.annotations.NullMarked;
