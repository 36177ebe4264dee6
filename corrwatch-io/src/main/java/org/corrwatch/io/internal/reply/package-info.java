/** Replies of the Prometheus HTTP API, from a server or saved in a file. */
@NullMarked
package org.corrwatch.io.internal.reply;

import org.jspecify.annotations.NullMarked;
