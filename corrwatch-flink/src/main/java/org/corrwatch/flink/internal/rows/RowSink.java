package org.corrwatch.flink.internal.rows;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import org.apache.flink.util.Collector;
import org.corrwatch.Detector;
import org.corrwatch.flink.Control;
import org.jspecify.annotations.Nullable;

/** What takes one key's rows once they are whole and in order. */
public interface RowSink {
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

  /** Reports a notice at the latest row. It may come before the first {@link #columns}. */
  void notice(String message);

  /**
   * Does what a control record asks, after the first {@link #columns}.
   *
   * @throws IllegalArgumentException if it cannot be done
   */
  void obey(Control control);

  /** No more rows will come. */
  void end();

  /** Returns whether nothing is watched yet. */
  boolean training();

  /** Returns the detector that takes the rows, if there is a whole one. */
  default @Nullable Detector detector() {
    return null;
  }

  void save(DataOutput out) throws IOException;

  /** Takes the place of the first call to {@link #columns}. */
  void restore(List<String> names, DataInput in) throws IOException;
}
