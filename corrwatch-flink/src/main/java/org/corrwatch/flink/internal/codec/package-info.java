/** The bytes of records and of state. */
@NullMarked
package org.corrwatch.flink.internal.codec;

import org.jspecify.annotations.NullMarked;
