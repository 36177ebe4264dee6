/** The detector as Flink operators. Begin with {@link org.corrwatch.flink.FlinkDetector}. */
@NullMarked
package org.corrwatch.flink;

import org.jspecify.annotations.NullMarked;
