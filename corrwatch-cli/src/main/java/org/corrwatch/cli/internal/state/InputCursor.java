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
 * if that row is recognised, so that rows after it count even where times repeat or step back. One
 * whose time leaps is left to {@link StrayTimes}.
 */
public final class InputCursor {

  private final @Nullable InputPosition saved;
  private final StrayTimes strays;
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
  private long rowsToLast;
  private long rowsAtLastTime;
  private @Nullable Instant anchor;
  private @Nullable Instant previousTime;
  private @Nullable Instant latest;

  /** Starts before the first row, given where the last run ended, if there was one. */
  public InputCursor(@Nullable InputPosition saved) {
    this.saved = saved;
    this.skipping = saved != null;
    this.strays = saved == null ? new StrayTimes() : saved.strays().resumed();
    this.anchor = saved == null ? null : saved.last().time();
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
    boolean stray = strays.wasTaken(row, skipped > 0 ? anchor : null);
    skipping = skipping && saved != null && (stray || wasTaken(row, saved));
    if (skipping || stray) {
      skipped++;
      return false;
    }
    RowFingerprint kept = row.copy();
    if (strays.trusts(kept, anchor)) {
      last = kept;
      anchor = time;
      rowsToLast = rows;
      rowsAtLastTime = rowsAtTime;
    }
    return true;
  }

  /** Returns how many of the rows an earlier run had taken. */
  public long skipped() {
    return skipped;
  }

  /** Returns whether input without times began as before, but has since been cut or edited. */
  public boolean rewritten() {
    return rewritten
        || (saved != null && saved.lastTime() == null && sameInput && rows < saved.rows());
  }

  /**
   * Returns whether all rows count as old for lying before a last row that is not among them, and
   * is after {@code soon}.
   */
  public boolean isStuck(Instant soon) {
    return !lastRowSeen
        && anchor != null
        && anchor.isAfter(soon)
        && latest != null
        && latest.isBefore(soon);
  }

  /** Returns the place of the last row that was new, in this run or an earlier one. */
  public InputPosition position() {
    if (first != null && last != null) {
      return new InputPosition(first, last, rowsToLast, rowsAtLastTime, latest, strays);
    } else if (saved == null) {
      throw new IllegalStateException("no row has been taken");
    }
    return saved.with(strays);
  }

  private boolean wasTaken(RowFingerprint row, InputPosition saved) {
    Instant time = row.time();
    Instant lastTime = saved.last().time();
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
        rows > 1
            && saved.strays().pending() == null
            && Duration.between(lastTime, savedLatest).compareTo(StrayTimes.CLOCK_CHANGE) <= 0;
    return !time.isAfter(repeatedHour ? savedLatest : lastTime);
  }
}
