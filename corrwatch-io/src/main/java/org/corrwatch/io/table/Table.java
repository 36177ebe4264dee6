package org.corrwatch.io.table;

import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.corrwatch.io.TimeStyle;
import org.jspecify.annotations.Nullable;

/** A cursor over rows of numbers, oldest first. */
public interface Table extends Closeable {
  /**
   * How a column of the input was understood.
   *
   * @param name the column's name
   * @param role {@code time}, {@code key} (it names the series of long form), {@code value}, {@code
   *     bookkeeping}, {@code flag}, {@code text} or {@code unused}
   * @param reason the evidence for the role, in words
   */
  record ColumnUse(String name, String role, String reason) {}

  /** Returns the distinct names of the variables, in the order of {@link #values}. */
  List<String> variables();

  /** Returns how the times were spelled, or null if the rows have none. */
  @Nullable TimeStyle timeStyle();

  /** Moves to the next row, waiting for it if need be, and returns whether there is one. */
  boolean next() throws IOException;

  /** Returns the current row, with NaN where a value is missing. Valid until {@link #next}. */
  double[] values();

  /** Returns the current row's time, or null if the rows have none. */
  @Nullable Instant time();

  /** Returns what was guessed or skipped since the last call, as sentences. */
  List<String> takeNotices();

  /** Returns the share of the input read so far, or NaN if its length is unknown. */
  double progress();

  /** Returns how the input was understood, in words, by aspect: format, header, time and so on. */
  default Map<String, String> description() {
    return Map.of();
  }

  /** Returns the role of each column of the input, if it has columns of its own. */
  default List<ColumnUse> columnUses() {
    return List.of();
  }

  /** Returns how many lines were skipped so far, by kind. */
  default Map<String, Long> skipped() {
    return Map.of();
  }
}
