package org.corrwatch.flink;

import java.time.Instant;
import java.util.Objects;
import org.apache.flink.api.common.typeinfo.TypeInfo;

/**
 * One value of one variable. Samples may arrive in any order: they are gathered into rows by their
 * time, and a row is examined when the watermark passes it.
 *
 * @param key the name of the stream
 * @param series the name of the variable
 * @param time when the value was measured
 * @param value the value, or NaN if it is missing
 */
@TypeInfo(CodecType.Factory.class)
public record Sample(String key, String series, Instant time, double value) implements Reading {
  /** Refuses nulls. */
  public Sample {
    Objects.requireNonNull(key, "key");
    Objects.requireNonNull(series, "series");
    Objects.requireNonNull(time, "time");
  }
}
