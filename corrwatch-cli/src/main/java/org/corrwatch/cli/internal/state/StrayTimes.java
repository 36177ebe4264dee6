package org.corrwatch.cli.internal.state;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.corrwatch.StoredDataException;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The rows whose time leaps away from the rows before, as a mistyped year does. A weekend looks the
 * same at first, so such a row is watched like any other. But it is not the place to resume from
 * until enough rows have followed it, and meanwhile it is remembered, so as not to be taken twice.
 */
final class StrayTimes {
  /** How far a clock steps back at the end of summer time. */
  static final Duration CLOCK_CHANGE = Duration.ofHours(1);

  /** A leap is so many usual steps. A wrong time that is nearer hides fewer rows than that. */
  private static final int LEAP = 4;

  /** The rows that may have a wrong time one after the other. */
  private static final int MOST_IN_A_ROW = 10;

  private static final int REMEMBERED = 2 * MOST_IN_A_ROW;

  private final List<RowFingerprint> rows = new ArrayList<>();
  private final List<RowFingerprint> notMetAgain = new ArrayList<>();
  private double usualSeconds;

  /** How many of the rows are the latest that were taken. */
  private int pending;

  /** Returns a copy with which to read another input. */
  StrayTimes resumed() {
    StrayTimes copy = new StrayTimes();
    copy.rows.addAll(rows);
    copy.notMetAgain.addAll(rows);
    copy.usualSeconds = usualSeconds;
    copy.pending = pending;
    return copy;
  }

  /** Returns the last row taken, if its time is in doubt. */
  @Nullable RowFingerprint pending() {
    return pending == 0 ? null : rows.get(rows.size() - 1);
  }

  /**
   * Returns whether an earlier run took this row as a stray.
   *
   * @param anchor the time that is trusted, if the input overlaps the last, whose values it may
   *     have revised
   */
  boolean wasTaken(RowFingerprint row, @Nullable Instant anchor) {
    Instant time = row.time();
    for (int i = 0; time != null && i < notMetAgain.size(); i++) {
      RowFingerprint stray = notMetAgain.get(i);
      if (time.equals(stray.time())
          && (stray.matches(row) || (anchor != null && leaps(anchor, time)))) {
        notMetAgain.remove(i);
        return true;
      }
    }
    return false;
  }

  /** Takes a new row, and returns whether its time is to be trusted in place of {@code anchor}. */
  boolean trusts(RowFingerprint row, @Nullable Instant anchor) {
    Instant time = row.time();
    if (time == null || anchor == null) {
      return true;
    }
    Instant before = anchor;
    if (leaps(anchor, time)) {
      if (pending < MOST_IN_A_ROW) {
        pending++;
        rows.add(row);
        if (rows.size() > REMEMBERED) {
          rows.remove(0);
        }
        return false;
      }
      before = Objects.requireNonNull(rows.get(rows.size() - 1).time());
      rows.subList(rows.size() - pending, rows.size()).clear();
    }
    pending = 0;
    double step = Words.seconds(Duration.between(before, time));
    if (step > 0) {
      usualSeconds += usualSeconds == 0 ? step : (step - usualSeconds) / 8;
    }
    return true;
  }

  private boolean leaps(Instant anchor, Instant time) {
    Duration step = Duration.between(anchor, time);
    return usualSeconds > 0
        && Math.abs(Words.seconds(step)) > LEAP * usualSeconds
        && (!step.isNegative() || step.negated().compareTo(CLOCK_CHANGE) > 0);
  }

  void write(DataOutputStream out) throws IOException {
    out.writeDouble(usualSeconds);
    out.writeInt(pending);
    out.writeInt(rows.size());
    for (RowFingerprint row : rows) {
      row.write(out);
    }
  }

  static StrayTimes read(DataInputStream in) throws IOException {
    StrayTimes strays = new StrayTimes();
    strays.usualSeconds = in.readDouble();
    strays.pending = in.readInt();
    for (int count = in.readInt(); count > 0; count--) {
      strays.rows.add(RowFingerprint.read(in));
    }
    if (strays.pending < 0
        || strays.pending > strays.rows.size()
        || strays.rows.stream().anyMatch(row -> row.time() == null)) {
      throw new StoredDataException("it is damaged");
    }
    return strays;
  }
}
