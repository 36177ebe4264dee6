/** The command line: one small class a command. Not an API. */
@NullMarked
package org.corrwatch.cli;

import org.jspecify.annotations.NullMarked;
