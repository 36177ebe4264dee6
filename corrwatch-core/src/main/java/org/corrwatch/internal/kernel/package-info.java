/** The innermost loops, each with a plain and a Vector API form, and the choice between them. */
@NullMarked
package org.corrwatch.internal.kernel;

import org.jspecify.annotations.NullMarked;
