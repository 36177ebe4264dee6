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

  /** How often a value is not the one before it, as the first is not, and how often it is less. */
  private final long[] changes;

  private final long[] falls;

  /** How often in a row the latest value has come again, and the most that any did. */
  private final long[] repeats;

  private final long[] mostRepeats;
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
    changes = new long[width];
    falls = new long[width];
    repeats = new long[width];
    mostRepeats = new long[width];
    previous = new double[width];
    Arrays.fill(previous, Double.NEGATIVE_INFINITY);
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
      if (value == 0) {
        zeros[j]++;
      }
      if (value == previous[j]) {
        mostRepeats[j] = Math.max(mostRepeats[j], ++repeats[j]);
      } else if (Double.isNaN(value)) {
        missing[j]++;
      } else {
        changes[j]++;
        falls[j] += Double.doubleToRawLongBits(value - previous[j]) >>> 63; // no branch to guess
        repeats[j] = 0;
        previous[j] = value;
      }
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
    return missing[variable] == rows ? 0 : mostRepeats[variable] + 1;
  }

  Set<Trouble> troubles(int j) {
    long present = rows - missing[j];
    long steps = changes[j] - 1;
    long rises = steps - falls[j];
    if (present == 0) {
      return EnumSet.of(Trouble.EMPTY);
    }
    Set<Trouble> found =
        missing[j] > 0 ? EnumSet.of(Trouble.MISSING) : EnumSet.noneOf(Trouble.class);
    if (steps == 0) {
      found.add(Trouble.CONSTANT);
    } else if (zeros[j] >= 0.9 * present) {
      found.add(Trouble.SPARSE);
    } else if (rises >= 15 && falls[j] <= rises / 50) {
      found.add(Trouble.COUNTER);
    } else if (longestRun(j) >= STUCK_ROWS || 2 * steps < present - 1) {
      found.add(Trouble.HELD);
    }
    return found;
  }
}
