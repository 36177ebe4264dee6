/** What the commands that calculate, test, simulate and reproduce the paper read and write. */
@NullMarked
package org.corrwatch.cli.internal.calculator;

import org.jspecify.annotations.NullMarked;
