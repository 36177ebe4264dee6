package org.corrwatch.cli.internal.rows;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.corrwatch.io.internal.options.TimeScale;
import org.corrwatch.io.internal.text.Pace;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/** What a look at the first of the wanted rows tells, before a detector is set up for them. */
public final class RowPreview {
  private RowPreview() {}

  /** Counts the rows that the filter wants, up to {@code atMost}. */
  public static long countRows(Table table, RowFilter filter, long atMost) throws IOException {
    long wanted = 0;
    for (long row = 1; wanted < atMost && table.next() && !filter.isPast(row, table); row++) {
      wanted += filter.passesOver(row, table) ? 0 : 1;
    }
    return wanted;
  }

  /**
   * Measures how rows and time relate, or returns null if no two times differ.
   *
   * @param first a span whose rows are to be counted, from the first wanted row on
   * @param leastRows the rows to look at, if there are so many
   * @param leastTime the time to look at, if there is so much
   */
  public static @Nullable TimeScale scale(
      Table table, RowFilter filter, @Nullable Duration first, long leastRows, Duration leastTime)
      throws IOException {
    Pace pace = new Pace();
    Instant start = null;
    long wanted = 0;
    long inFirst = -1;
    for (long row = 1; table.timeStyle() != null && table.next(); row++) {
      Instant time = table.time();
      boolean passed = filter.passesOver(row, table);
      if (time == null || (start == null && passed)) {
        continue;
      }
      start = start == null ? time : start;
      pace.add(time);
      Duration elapsed = Duration.between(start, time);
      if (first != null && inFirst < 0 && elapsed.compareTo(first) >= 0) {
        inFirst = wanted;
      }
      wanted += passed ? 0 : 1;
      boolean enough =
          wanted >= leastRows
              && elapsed.compareTo(leastTime) >= 0
              && (first == null || inFirst >= 0);
      if ((enough && !elapsed.isZero()) || filter.isPast(row, table)) {
        break;
      }
    }
    Duration interval = pace.interval();
    return interval == null
        ? null
        : new TimeScale(interval, inFirst < 0 ? null : first, Math.max(inFirst, 0));
  }
}
