package org.corrwatch.cli.internal.survey;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.cells.Limits;
import org.corrwatch.io.internal.spelling.Clocks;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/** One pass over a table, in memory that does not grow with its rows. */
public final class Survey {
  /** A value that stays for three batches of the default size has stuck. */
  private static final int STUCK_ROWS = 30;

  private static final int GAPS_KEPT = 10_000;
  private static final int BYTES_A_VARIABLE = 7 * Long.BYTES;

  final String name;
  final Table table;
  final List<String> notices = new ArrayList<>();
  Relations relations = new Relations(0, 0, Map.of());
  long rows;
  long stepsBack;
  long repeatedHours;
  long repeatedTimes;
  @Nullable Instant first;
  @Nullable Instant last;

  private final long[] missing;
  private final long[] zeros;
  private final long[] rises;
  private final long[] falls;
  private final long[] run;
  private final long[] longestRun;
  private final double[] previous;
  private final double[] gaps = new double[GAPS_KEPT];
  private int gapCount;
  private double lastGap;

  private Survey(String name, Table table) {
    this.name = name;
    this.table = table;
    int width = table.variables().size();
    missing = new long[width];
    zeros = new long[width];
    rises = new long[width];
    falls = new long[width];
    run = new long[width];
    longestRun = new long[width];
    previous = new double[width];
    Arrays.fill(previous, Double.NaN);
  }

  /** Reads the table, which messages call {@code name}, to its end. */
  public static Survey of(String name, Table table, Workers workers) throws IOException {
    Limits.checkHeap(
        name + ": inspecting it", (long) BYTES_A_VARIABLE * table.variables().size(), 1);
    Survey survey = new Survey(name, table);
    Relations.Start start = new Relations.Start(table.variables().size());
    while (table.next()) {
      start.add(table, workers);
      survey.add(table.values());
      survey.add(table.time());
    }
    survey.relations = start.relations(workers);
    survey.notices.addAll(table.takeNotices());
    Arrays.sort(survey.gaps, 0, survey.gapCount);
    return survey;
  }

  private void add(double[] values) {
    rows++;
    for (int j = 0; j < values.length; j++) {
      double value = values[j];
      if (Double.isNaN(value)) {
        missing[j]++;
        continue;
      }
      zeros[j] += value == 0 ? 1 : 0;
      rises[j] += value > previous[j] ? 1 : 0;
      falls[j] += value < previous[j] ? 1 : 0;
      run[j] = value == previous[j] ? run[j] + 1 : 1;
      longestRun[j] = Math.max(longestRun[j], run[j]);
      previous[j] = value;
    }
  }

  private void add(@Nullable Instant time) {
    if (time != null && last != null) {
      double gap = Words.seconds(Duration.between(last, time));
      TimeStyle style = table.timeStyle();
      boolean clocksChanged =
          gap <= 0
              && style != null
              && style.offset() == null
              && Clocks.wentBack(last, time, lastGap);
      repeatedHours += clocksChanged ? 1 : 0;
      stepsBack += gap < 0 && !clocksChanged ? 1 : 0;
      lastGap = gap > 0 ? gap : lastGap;
      repeatedTimes += gap == 0 ? 1 : 0;
      if (gap > 0 && gapCount < GAPS_KEPT) {
        gaps[gapCount++] = gap;
      }
    }
    first = first != null ? first : time;
    last = time;
  }

  /** Returns the median seconds between rows, or NaN. */
  double usualStep() {
    return gapCount == 0 ? Double.NaN : gaps[gapCount / 2];
  }

  /** Returns {@link #usualStep}, or null if there is none of a size that options take. */
  @Nullable Duration step() {
    double seconds = usualStep();
    return seconds >= 1e-6 && seconds < 1e9 ? Duration.ofNanos(Math.round(seconds * 1e9)) : null;
  }

  /** Returns the mean seconds between rows, nights and weekends included, or NaN. */
  double meanStep() {
    return first == null || last == null || stepsBack > rows / 10 || !last.isAfter(first)
        ? Double.NaN
        : Words.seconds(Duration.between(first, last)) / (double) (rows - 1);
  }

  long missing(int variable) {
    return missing[variable];
  }

  long longestRun(int variable) {
    return longestRun[variable];
  }

  Set<Trouble> troubles(int j) {
    long present = rows - missing[j];
    long changes = rises[j] + falls[j];
    if (present == 0) {
      return EnumSet.of(Trouble.EMPTY);
    }
    Set<Trouble> found =
        missing[j] > 0 ? EnumSet.of(Trouble.MISSING) : EnumSet.noneOf(Trouble.class);
    if (changes == 0) {
      found.add(Trouble.CONSTANT);
    } else if (zeros[j] >= 0.9 * present) {
      found.add(Trouble.SPARSE);
    } else if (rises[j] >= 15 && falls[j] <= rises[j] / 50) {
      found.add(Trouble.COUNTER);
    } else if (longestRun[j] >= STUCK_ROWS || 2 * changes < present - 1) {
      found.add(Trouble.HELD);
    }
    return found;
  }
}
