/** The only package that uses the incubating Vector API. */
@NullMarked
package org.corrwatch.internal.kernel.vector;

import org.jspecify.annotations.NullMarked;
