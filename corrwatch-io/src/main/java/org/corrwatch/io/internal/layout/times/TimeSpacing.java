package org.corrwatch.io.internal.layout.times;

import java.util.Arrays;
import java.util.List;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * How a run of times is spaced, which tells the time of the readings from other times in a row.
 *
 * @param read how many rows have a time
 * @param distinct how many different times they have
 * @param order from -1, if the time always falls, to 1 if it always rises
 * @param step the median gap between the different times, in microseconds
 * @param spread the median gap over the mean gap, or its inverse; near 0 for times in bursts
 * @param exact the share of the gaps that are the median
 */
public record TimeSpacing(
    int read, int distinct, double order, long step, double spread, double exact) {
  public static TimeSpacing of(List<@Nullable Stamp> stamps) {
    long[] times = new long[stamps.size()];
    int count = 0;
    for (Stamp stamp : stamps) {
      if (stamp != null) {
        times[count++] = Stamp.micros(stamp.instant());
      }
    }
    return of(times, count);
  }

  /** Measures the first {@code count} times, in microseconds and in file order. */
  public static TimeSpacing of(long[] times, int count) {
    int moves = 0;
    int net = 0;
    for (int i = 1; i < count; i++) {
      moves += times[i] != times[i - 1] ? 1 : 0;
      net += Long.compare(times[i], times[i - 1]);
    }
    long[] sorted = Arrays.copyOf(times, count);
    int distinct = TimeGrid.sortDistinct(sorted, count);
    if (distinct < 2) {
      return new TimeSpacing(count, distinct, 0, 0, 0, 0);
    }
    long[] gaps = new long[distinct - 1];
    for (int i = 0; i < gaps.length; i++) {
      gaps[i] = sorted[i + 1] - sorted[i];
    }
    Arrays.sort(gaps);
    long median = gaps[(gaps.length - 1) / 2];
    int same = 0;
    for (long gap : gaps) {
      same += Math.abs(gap - median) <= median / 1000 ? 1 : 0;
    }
    double ratio = (double) median * gaps.length / (double) (sorted[distinct - 1] - sorted[0]);
    return new TimeSpacing(
        count,
        distinct,
        (double) net / moves,
        median,
        Math.min(ratio, 1 / ratio),
        (double) same / gaps.length);
  }

  /** Returns whether the time goes one way, but for a few fresh starts. */
  public boolean isOrdered() {
    return Math.abs(order) >= 0.8;
  }

  /** Returns whether it does, and not in bursts. */
  public boolean isEven() {
    return isOrdered() && spread >= 0.5;
  }

  public boolean isNewestFirst() {
    return order < -0.5;
  }

  /** Grows with how finely and how evenly the times order the rows. */
  double merit() {
    return order * order * (distinct - 1) * spread * (1 + exact);
  }
}
