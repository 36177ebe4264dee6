/**
 * The step that all formats share. From rows of cells it finds the header, the time and each
 * column's role, and gives rows of numbers in time order. {@code TableOpener} is the way in.
 */
@NullMarked
package org.corrwatch.io.internal.layout;

import org.jspecify.annotations.NullMarked;
