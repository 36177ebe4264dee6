/** Rows from a Prometheus server's range queries, past and live. */
@NullMarked
package org.corrwatch.prometheus.internal;

import org.jspecify.annotations.NullMarked;
