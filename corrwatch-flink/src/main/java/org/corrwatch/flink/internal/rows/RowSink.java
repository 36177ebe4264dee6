package org.corrwatch.flink.internal.rows;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import org.apache.flink.util.Collector;
import org.corrwatch.Detector;
import org.corrwatch.Event;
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

  /** Returns the detector that takes the rows, once there is one. */
  @Nullable Detector detector();

  /** Returns a notice at a detector's latest row, or before the first if there is no detector. */
  static Event.Notice noticeOf(@Nullable Detector detector, String message) {
    return detector == null
        ? new Event.Notice(0, null, "input", message)
        : new Event.Notice(detector.rows(), detector.lastTime(), "input", message);
  }

  void save(DataOutput out) throws IOException;

  /** Takes the place of the first call to {@link #columns}. */
  void restore(List<String> names, DataInput in) throws IOException;
}
