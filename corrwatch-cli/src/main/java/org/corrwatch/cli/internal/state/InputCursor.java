package org.corrwatch.cli.internal.state;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows one input row by row, and tells the rows that an earlier run took from the new ones.
 *
 * <p>Input that begins with the same row as before is the same file grown, and is skipped by count.
 * Other input is skipped by time, if it has times. Either way skipping ends at the last row taken,
 * if that row is recognised, so that rows after it count even where times repeat or step back.
 */
public final class InputCursor {
  /** How far a clock steps back at the end of summer time. */
  private static final Duration CLOCK_CHANGE = Duration.ofHours(1);

  private final @Nullable InputPosition saved;
  private boolean skipping;
  private boolean sameInput;
  private boolean lastRowSeen;
  private boolean rewritten;
  private long skipped;

  private List<String> names = List.of();
  private long[] keys = {};
  private @Nullable RowFingerprint first;
  private @Nullable RowFingerprint last;
  private long rows;
  private long rowsAtTime;
  private @Nullable Instant previousTime;
  private @Nullable Instant latest;

  /** Starts before the first row, given where the last run ended, if there was one. */
  public InputCursor(@Nullable InputPosition saved) {
    this.saved = saved;
    this.skipping = saved != null;
  }

  /** Moves to the next row, and returns whether it is new. */
  public boolean advance(List<String> variables, @Nullable Instant time, double[] values) {
    if (variables != names) {
      names = variables;
      keys = RowFingerprint.keys(variables);
    }
    RowFingerprint row = new RowFingerprint(time, keys, values);
    rows++;
    rowsAtTime = time != null && time.equals(previousTime) ? rowsAtTime + 1 : 1;
    previousTime = time;
    if (time != null && (latest == null || time.isAfter(latest))) {
      latest = time;
    }
    if (first == null) {
      first = row.copy();
      sameInput = saved != null && saved.first().matches(row);
    }
    skipping = skipping && saved != null && wasTaken(row, saved);
    if (skipping) {
      skipped++;
    } else {
      last = row.copy();
    }
    return !skipping;
  }

  /** Returns how many leading rows an earlier run had taken. */
  public long skipped() {
    return skipped;
  }

  /** Returns whether input without times began as before, but has since been cut or edited. */
  public boolean rewritten() {
    return rewritten
        || (saved != null && saved.lastTime() == null && sameInput && rows < saved.rows());
  }

  /** Returns the place of the last row that was new, in this run or an earlier one. */
  public InputPosition position() {
    if (first != null && last != null) {
      return new InputPosition(first, last, rows, rowsAtTime, latest);
    } else if (saved == null) {
      throw new IllegalStateException("no row has been taken");
    }
    return saved;
  }

  private boolean wasTaken(RowFingerprint row, InputPosition saved) {
    Instant time = row.time();
    Instant lastTime = saved.lastTime();
    Instant savedLatest = saved.latest();
    if (time == null || lastTime == null || savedLatest == null) {
      rewritten |= sameInput && rows == saved.rows() && !saved.last().matches(row);
      return sameInput && rows <= saved.rows();
    }
    if (lastRowSeen) {
      // Rows with the last time may be alike, so count them, unless this input began among them.
      return time.equals(lastTime)
          && rowsAtTime <= saved.rowsAtLastTime()
          && (rows > rowsAtTime || saved.last().matches(row));
    }
    if (sameInput && rows <= saved.rows()) {
      lastRowSeen =
          rows == saved.rows() && time.equals(lastTime) && rowsAtTime == saved.rowsAtLastTime();
      return !time.isAfter(savedLatest);
    }
    lastRowSeen = saved.last().matches(row);
    // If the last row lay in the hour that a clock repeated, the first pass of that hour is old.
    boolean repeatedHour =
        rows > 1 && Duration.between(lastTime, savedLatest).compareTo(CLOCK_CHANGE) <= 0;
    return !time.isAfter(repeatedHour ? savedLatest : lastTime);
  }
}
