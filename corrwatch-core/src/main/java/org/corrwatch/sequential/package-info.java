/** Stopping rules for one-parameter exponential families, and their theory. */
@NullMarked
package org.corrwatch.sequential;

import org.jspecify.annotations.NullMarked;
