package org.corrwatch.past;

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

  /** Takes the rows before {@code end}. */
  ColumnSums(double[][] rows, int variable, int end) {
    values = new double[end];
    levels = new double[end + 1];
    steps = new double[end + 1];
    counts = new int[end + 1];
    double first = Double.NaN;
    double last = Double.NaN;
    for (int t = 0; t < end; t++) {
      double value = rows[t][variable];
      boolean known = Double.isFinite(value);
      if (known && counts[t] == 0) {
        first = value;
        last = value;
      }
      values[t] = known ? value : Double.NaN;
      levels[t + 1] = levels[t] + (known ? value - first : 0);
      steps[t + 1] = steps[t] + (known ? Math.abs(value - last) : 0);
      counts[t + 1] = counts[t] + (known ? 1 : 0);
      last = known ? value : last;
    }
    origin = first;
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

  /**
   * Returns how much further some rows go from a level on one side than on the other. So wider
   * swings about the same level, which are a change of spread, cancel.
   */
  double lopsided(double level, int from, int to) {
    double above = 0;
    double below = 0;
    for (int t = from; t < to; t++) {
      double away = values[t] - origin - level;
      above = away > above ? away : above;
      below = away < below ? away : below;
    }
    return counts[to] == counts[from] || Double.isNaN(level) ? Double.NaN : Math.abs(above + below);
  }

  /** Returns the value, from a row on, that is furthest from a level. */
  double furthest(double level, int from) {
    double furthest = origin + level;
    for (int t = from; t < values.length; t++) {
      if (Math.abs(values[t] - origin - level) > Math.abs(furthest - origin - level)) {
        furthest = values[t];
      }
    }
    return furthest;
  }
}
