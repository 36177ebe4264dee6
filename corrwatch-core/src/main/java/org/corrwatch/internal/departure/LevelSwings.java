package org.corrwatch.internal.departure;

import java.util.Arrays;

/**
 * A variable's own habits before the latest rows, whatever its partners do.
 *
 * @param centre its median
 * @param spread its standard deviation about that, with the wildest values left out
 * @param step the same for its change over a few rows
 */
record LevelSwings(double centre, double spread, double step) {
  private static final int POINTS = 128;
  private static final int LAG = 8;
  private static final int LEFT_OUT = 24;

  static LevelSwings of(LevelHistory history, int variable) {
    long from = history.start() + LAG;
    long span = Math.max(0, history.end() - LEFT_OUT - from);
    double[] values = new double[POINTS];
    double[] steps = new double[POINTS];
    int count = 0;
    for (int i = 0; i < POINTS; i++) {
      long row = from + i * span / POINTS;
      values[count] = history.at(variable, row);
      steps[count] = Math.abs(values[count] - history.at(variable, row - LAG));
      count += Double.isNaN(steps[count]) ? 0 : 1;
    }
    if (count == 0) {
      return new LevelSwings(Double.NaN, Double.NaN, Double.NaN);
    }
    Arrays.sort(values, 0, count);
    double centre = values[count / 2];
    for (int i = 0; i < count; i++) {
      values[i] = Math.abs(values[i] - centre);
    }
    return new LevelSwings(centre, spread(values, count), spread(steps, count));
  }

  /** The mean of the lower four fifths of a normal's distances is 0.56 standard deviations. */
  private static double spread(double[] distances, int count) {
    Arrays.sort(distances, 0, count);
    int kept = Math.max(1, count * 4 / 5);
    double trimmed = Arrays.stream(distances, 0, kept).sum() / kept / 0.56;
    return trimmed > 0 ? trimmed : Arrays.stream(distances, 0, count).sum() / count;
  }
}
