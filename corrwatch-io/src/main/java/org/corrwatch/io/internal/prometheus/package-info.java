/** Rows from a Prometheus server's range queries, past and live. */
@NullMarked
package org.corrwatch.io.internal.prometheus;

import org.jspecify.annotations.NullMarked;
