/** Live objects in front of Flink's keyed state. */
@NullMarked
package org.corrwatch.flink.internal.state;

import org.jspecify.annotations.NullMarked;
