/** The ready job: JSON from one Kafka topic, events to another, exactly once. */
@NullMarked
package org.corrwatch.flink.job;

import org.jspecify.annotations.NullMarked;
