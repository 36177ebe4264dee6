package org.corrwatch.cli.internal.state;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The place that a run reached in the input that last gave it a row. */
public final class InputPosition {
  private final RowFingerprint first;
  private final RowFingerprint last;
  private final long rows;
  private final long rowsAtLastTime;
  private final @Nullable Instant latest;
  private final StrayTimes strays;

  InputPosition(
      RowFingerprint first,
      RowFingerprint last,
      long rows,
      long rowsAtLastTime,
      @Nullable Instant latest,
      StrayTimes strays) {
    this.strays = strays;
    this.first = first;
    this.last = last;
    this.rows = rows;
    this.rowsAtLastTime = rowsAtLastTime;
    this.latest = latest;
  }

  /** Returns the time of the last row taken, or null if the rows had none. */
  public @Nullable Instant lastTime() {
    return Objects.requireNonNullElse(strays.pending(), last).time();
  }

  StrayTimes strays() {
    return strays;
  }

  InputPosition with(StrayTimes others) {
    return new InputPosition(first, last, rows, rowsAtLastTime, latest, others);
  }

  /** Returns whether the last row taken had any of these variables. */
  public boolean hadAnyOf(List<String> variables) {
    return last.sharesAny(variables);
  }

  /** Returns that input's first row. */
  RowFingerprint first() {
    return first;
  }

  /** Returns the last row taken that is no {@linkplain StrayTimes stray}. */
  RowFingerprint last() {
    return last;
  }

  /** Returns how many of that input's rows were read, up to the last one taken. */
  long rows() {
    return rows;
  }

  /** Returns how many rows in a row, up to the last one taken, had its time. */
  long rowsAtLastTime() {
    return rowsAtLastTime;
  }

  /** Returns the latest time among those rows, which is the last one's unless time stepped back. */
  @Nullable Instant latest() {
    return latest;
  }

  void write(DataOutputStream out) throws IOException {
    first.write(out);
    last.write(out);
    out.writeLong(rows);
    out.writeLong(rowsAtLastTime);
    StateFields.writeTime(out, latest);
  }

  static InputPosition read(DataInputStream in) throws IOException {
    return new InputPosition(
        RowFingerprint.read(in),
        RowFingerprint.read(in),
        in.readLong(),
        in.readLong(),
        StateFields.readTime(in),
        new StrayTimes());
  }
}
