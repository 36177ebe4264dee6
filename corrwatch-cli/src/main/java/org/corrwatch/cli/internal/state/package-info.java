/** The files that let a run stop at any moment and go on as if it had not. */
@NullMarked
package org.corrwatch.cli.internal.state;

import org.jspecify.annotations.NullMarked;
