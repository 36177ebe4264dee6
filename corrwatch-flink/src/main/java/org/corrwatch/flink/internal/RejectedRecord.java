package org.corrwatch.flink.internal;

import org.corrwatch.flink.Rejected;

/**
 * A record on its way to the Kafka job's rejected topic. Unlike in {@link Rejected}, its text is
 * whole. It is public, which Flink asks of a record that it is to serialise without Kryo.
 */
public record RejectedRecord(String key, Rejected.Reason reason, String message, String record) {}
