package org.corrwatch.flink;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** What takes one key's rows once they are whole and in order. */
interface RowSink {
  /** Makes the sink of a key. */
  interface Factory<T> extends Serializable {
    RowSink create(String key, Collector<T> out);
  }

  /**
   * Names the columns of the rows that follow.
   *
   * @throws IllegalArgumentException if they cannot be watched
   */
  void columns(List<String> names) throws IOException;

  /**
   * Takes a row.
   *
   * @throws IllegalArgumentException if it cannot be used
   */
  void add(Instant time, double[] values);

  /** No more rows will come; {@code notice} says why, unless the input has simply ended. */
  void end(@Nullable String notice);

  void save(DataOutput out) throws IOException;

  /** Takes the place of the first call to {@link #columns}. */
  void restore(List<String> names, DataInput in) throws IOException;
}
