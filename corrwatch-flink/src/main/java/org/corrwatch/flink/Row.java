package org.corrwatch.flink;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.typeinfo.TypeInfo;

/**
 * The values of one stream at one time. A key's rows must arrive oldest first; they do not wait for
 * a watermark. Variables are matched by name, so rows may list them in any order or leave some out.
 *
 * @param key the name of the stream
 * @param time when the values were measured
 * @param variables their distinct names; rows that share one immutable list are sent fastest
 * @param values one for each variable, NaN where missing; not copied, so leave them unchanged
 */
@TypeInfo(CodecType.Factory.class)
@SuppressWarnings("ArrayRecordComponent") // boxing would cost more than detecting
public record Row(String key, Instant time, List<String> variables, double[] values)
    implements Reading {

  /** Refuses nulls. Any other fault makes the row {@link Rejected} when an operator meets it. */
  public Row {
    Objects.requireNonNull(key, "key");
    Objects.requireNonNull(time, "time");
    Objects.requireNonNull(values, "values");
    variables = List.copyOf(variables);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Row row
        && key.equals(row.key)
        && time.equals(row.time)
        && variables.equals(row.variables)
        && Arrays.equals(values, row.values);
  }

  @Override
  public int hashCode() {
    return Objects.hash(key, time, variables, Arrays.hashCode(values));
  }

  @Override
  public String toString() {
    return "Row[key=%s, time=%s, variables=%s, values=%s]"
        .formatted(key, time, variables, Arrays.toString(values));
  }
}
