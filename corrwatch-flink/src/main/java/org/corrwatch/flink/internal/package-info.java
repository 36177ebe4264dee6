/** The machinery behind {@link org.corrwatch.flink.FlinkDetector}. None of it is API. */
@NullMarked
package org.corrwatch.flink.internal;

import org.jspecify.annotations.NullMarked;
