package org.corrwatch.io.internal.layout.times;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.spelling.Durations;
import org.jspecify.annotations.Nullable;

/**
 * Even steps of time, in microseconds. They count from the epoch, so that exports which overlap
 * share them.
 *
 * @param step the length of a step
 * @param origin where a step begins
 * @param lead how long before its step a time still belongs to it
 */
public record TimeGrid(long step, long origin, long lead) {
  /** How many gaps a guess looks at. */
  public static final int GAPS = 100_000;

  private static final long SECOND = 1_000_000;
  private static final long DAY = 86_400 * SECOND;
  private static final long[] ROUND_SECONDS = {
    1, 2, 5, 10, 15, 20, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200,
    86_400, 604_800
  };

  /** Returns the start of a time's step. */
  public long snap(long time) {
    return Math.floorDiv(time - origin + lead, step) * step + origin;
  }

  /**
   * Returns the grid asked for; else one for series that are sampled at different instants; else
   * null.
   */
  public static @Nullable TimeGrid of(
      Observations seen, int series, TimeStyle style, ReadOptions options, ReadLog log) {
    long step = options.step != null ? options.step.toNanos() / 1000 : guess(seen, series);
    if (step == 0) {
      return null;
    }
    // Days begin at the table's own midnight, and weeks on Monday, four days after the epoch.
    long offset =
        style.offset() == null || step < DAY ? 0 : style.offset().getTotalSeconds() * SECOND;
    long origin = (step % (7 * DAY) == 0 ? 4 * DAY : 0) - offset;
    TimeGrid grid = new TimeGrid(step, origin, 0);
    TimeGrid nearest = new TimeGrid(step, origin, step / 2);
    // Samples that are due on the step and come a little early or late would straddle its edge.
    grid = grid.isStraddledBy(seen) ? nearest : grid;
    String length = Durations.format(Duration.of(step, ChronoUnit.MICROS));
    log.describe("step", length + ", values averaged within each");
    if (options.step == null) {
      log.notice(
          "The series are sampled at different instants, so they are aligned to steps of "
              + length
              + ". Set --step to choose another.");
    }
    return grid;
  }

  private boolean isStraddledBy(Observations seen) {
    int count = Math.min(seen.size, 1000);
    int early = 0;
    int late = 0;
    for (int i = 0; i < count; i++) {
      long phase = seen.times[i] - snap(seen.times[i]);
      early += phase > step - step / 5 ? 1 : 0;
      late += phase < step / 5 ? 1 : 0;
    }
    return 20 * early > count && 20 * late > count && 10 * (early + late) > 9 * count;
  }

  /**
   * Returns the step at which each series is usually sampled, or 0 if they share their instants.
   */
  private static long guess(Observations seen, int series) {
    long[] instants = seen.instants();
    long[] last = new long[series];
    Arrays.fill(last, Long.MIN_VALUE);
    long[] gaps = new long[Math.min(seen.size, GAPS)];
    int count = 0;
    int live = 0;
    int rows = 0;
    long now = Long.MIN_VALUE;
    for (int i : seen.inOrder(instants)) {
      if (count == gaps.length) {
        break;
      }
      long before = last[seen.series[i]];
      rows += seen.times[i] == now ? 0 : 1;
      now = seen.times[i];
      live += before == Long.MIN_VALUE ? 1 : 0;
      if (before != Long.MIN_VALUE && before != now) {
        gaps[count++] = now - before;
      }
      last[seen.series[i]] = now;
    }
    double fill = (count + live) / ((double) rows * live);
    if (count < 3 || fill > 0.6) {
      return 0;
    }
    long[] rowGaps = new long[rows - 1];
    Arrays.setAll(rowGaps, i -> instants[i + 1] - instants[i]);
    boolean regular = isRegular(gaps, count);
    if (!regular && fill > 0.2 && hasCommonGap(rowGaps)) {
      return 0; // shared instants with many values missing
    }
    long step = round(regular ? gaps[count / 2] : gaps[count * 9 / 10], regular);
    long[] steps = new long[rows];
    Arrays.setAll(steps, i -> Math.floorDiv(instants[i], step));
    return sortDistinct(steps, rows) < 0.75 * rows ? step : 0;
  }

  /** Sorts the gaps, and returns whether most are near their median. */
  private static boolean isRegular(long[] gaps, int count) {
    Arrays.sort(gaps, 0, count);
    long median = gaps[count / 2];
    return Arrays.stream(gaps, 0, count).filter(gap -> Math.abs(gap - median) <= median / 4).count()
        > 0.6 * count;
  }

  /** Returns whether a short gap is common, as on an even grid with holes. */
  private static boolean hasCommonGap(long[] gaps) {
    Arrays.sort(gaps);
    long low = gaps[gaps.length / 4];
    return Arrays.stream(gaps).filter(gap -> Math.abs(gap - low) <= low / 10).count()
        > 0.3 * gaps.length;
  }

  /** Returns a round step near a regular gap, or above an irregular one. */
  private static long round(long gap, boolean regular) {
    for (long seconds : gap < 0.9 * SECOND ? new long[0] : ROUND_SECONDS) {
      double ratio = (double) seconds * SECOND / gap;
      if (ratio > 0.9 && (ratio < 1.1 || !regular)) {
        return seconds * SECOND;
      }
    }
    long unit =
        gap > DAY
            ? DAY
            : gap > SECOND
                ? SECOND
                : (long) Math.pow(10, Math.max(0, Math.floor(Math.log10((double) gap)) - 1));
    return Math.max(1, Math.round((double) gap / unit)) * unit;
  }

  /**
   * Moves the distinct values of the first {@code count} to the front, in order, and counts them.
   */
  public static int sortDistinct(long[] values, int count) {
    Arrays.sort(values, 0, count);
    int distinct = 0;
    for (int i = 0; i < count; i++) {
      if (i == 0 || values[i] != values[distinct - 1]) {
        values[distinct++] = values[i];
      }
    }
    return distinct;
  }
}
