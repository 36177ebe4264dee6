package org.corrwatch.past;

import java.util.Arrays;

/**
 * One variable's running sums, which give the mean of any run of rows and pass over what is
 * missing. Levels are less the {@link #origin}, so that the means of a constant are exactly alike.
 */
final class ColumnSums {
  /** The first value. */
  final double origin;

  /** NaN where missing. */
  private final double[] values;

  private final double[] levels;
  private final double[] steps;
  private final int[] counts;

  /** Takes a variable's values, and keeps the array. */
  ColumnSums(double[] values) {
    this.values = values;
    int end = values.length;
    levels = new double[end + 1];
    steps = new double[end + 1];
    counts = new int[end + 1];
    double first = Double.NaN;
    double last = Double.NaN;
    double level = 0;
    double path = 0;
    int count = 0;
    for (int t = 0; t < end; t++) {
      double value = values[t];
      if (Double.isFinite(value)) {
        if (count++ == 0) {
          first = value;
          last = value;
        }
        level += value - first;
        path += Math.abs(value - last);
        last = value;
      } else {
        values[t] = Double.NaN;
      }
      levels[t + 1] = level;
      steps[t + 1] = path;
      counts[t + 1] = count;
    }
    origin = first;
  }

  /**
   * Returns the same with up to so many values on each side pulled in, to half the range of the
   * others beyond it.
   */
  ColumnSums tamed(int count) {
    double[] largest = extremes(count, 1);
    double[] least = extremes(count, -1);
    double top = largest[0];
    double bottom = -least[0];
    double high = top + (top - bottom) / 2;
    double low = bottom - (top - bottom) / 2;
    if (largest[count] <= high && -least[count] >= low) {
      return this;
    }
    double[] tame = new double[values.length];
    for (int t = 0; t < tame.length; t++) {
      tame[t] = values[t] > high ? high : values[t] < low ? low : values[t];
    }
    return new ColumnSums(tame);
  }

  /** Returns, rising, the largest of the values times a sign: so many and one more. */
  private double[] extremes(int count, double sign) {
    double[] largest = new double[count + 1];
    Arrays.fill(largest, Double.NEGATIVE_INFINITY);
    for (double value : values) {
      if (sign * value > largest[0]) {
        int place = 0;
        for (; place < count && largest[place + 1] < sign * value; place++) {
          largest[place] = largest[place + 1];
        }
        largest[place] = sign * value;
      }
    }
    return largest;
  }

  double mean(int from, int to) {
    return meanOf(levels, Math.max(0, from), to);
  }

  /** Returns the mean size of the steps into some rows. */
  double meanStep(int from, int to) {
    return meanOf(steps, Math.max(1, from), to);
  }

  private double meanOf(double[] sums, int from, int to) {
    return (sums[to] - sums[from]) / (counts[to] - counts[from]);
  }

  /** Returns the mean of so many values before a row. */
  double latest(int row, int count) {
    int from = Math.max(0, row - count);
    while (from > 0 && counts[row] - counts[from] < count) {
      from--;
    }
    return mean(from, row);
  }

  /** Returns the standard deviation of the rows before one. */
  double deviation(int to) {
    double mean = origin + mean(0, to);
    double squares = 0;
    for (int t = 0; t < to; t++) {
      squares += Double.isNaN(values[t]) ? 0 : (values[t] - mean) * (values[t] - mean);
    }
    return Math.sqrt(squares / counts[to]);
  }

  /** Returns the value in some rows that is furthest from a level, or NaN if either is missing. */
  double furthest(double level, int from, int to) {
    double furthest = Double.NaN;
    double distance = -1;
    for (int t = from; t < to; t++) {
      double away = Math.abs(values[t] - origin - level);
      if (away > distance) {
        distance = away;
        furthest = values[t];
      }
    }
    return furthest;
  }
}
