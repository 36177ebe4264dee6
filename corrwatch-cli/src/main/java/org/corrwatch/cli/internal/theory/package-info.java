/** The computations behind the commands that calculate, test and reproduce the paper. */
@NullMarked
package org.corrwatch.cli.internal.theory;

import org.jspecify.annotations.NullMarked;
