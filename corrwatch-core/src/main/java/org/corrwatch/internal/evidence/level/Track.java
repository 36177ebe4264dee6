package org.corrwatch.internal.evidence.level;

/**
 * Follows one series for each slot by its median over three rows, in which no single wild value
 * shows, and by the moving average of that. NaN stands for what cannot be seen.
 */
final class Track {
  /** The weight of a row in the average. With less, a slope would pass for a step. */
  private static final double RATE = 1.0 / 6;

  /** The rows that a median needs. */
  private static final int SETTLING = 3;

  static final int ARRAYS = 9;

  final double[] median;
  final double[] average;

  /** The median less the average before it. */
  final double[] step;

  /** The same for the middle one of the three rows alone. */
  final double[] spike;

  /** The sum and the count of the medians in this beat. */
  private final double[] sum;

  private final double[] count;
  private final double[] latest;
  private final double[] earlier;

  /** Rows that followed on from each other, up to {@link #SETTLING}, or minus the blank ones. */
  private final double[] run;

  /** Works in the arrays of a state from this one on. */
  Track(double[][] state, int first) {
    median = state[first];
    average = state[first + 1];
    step = state[first + 2];
    spike = state[first + 3];
    sum = state[first + 4];
    count = state[first + 5];
    latest = state[first + 6];
    earlier = state[first + 7];
    run = state[first + 8];
  }

  /** Takes the next values of some slots. Nearly all follow on from their last, and go in runs. */
  void add(double[] values, int from, int to, Relation[] relations) {
    for (int first = from; first < to; ) {
      int end = endOfRun(values, first, to);
      if (first < end) {
        follow(values, first, end);
      }
      if (end < to) {
        resume(values, end, relations[end].own().patience());
      }
      first = end + 1;
    }
  }

  private int endOfRun(double[] values, int from, int to) {
    for (int s = from; s < to; s++) {
      if (run[s] != SETTLING || Double.isNaN(values[s])) {
        return s;
      }
    }
    return to;
  }

  /** Takes a blank, or a value after one. It follows on from the last over at most so many. */
  private void resume(double[] values, int s, int patience) {
    double state = run[s];
    median[s] = step[s] = spike[s] = Double.NaN;
    if (Double.isNaN(values[s])) {
      boolean waits = state == SETTLING || (state < 0 && -state < patience);
      run[s] = waits ? Math.min(state, 0) - 1 : Math.max(state, 0);
    } else if (state < 0) {
      run[s] = SETTLING;
      follow(values, s, s + 1);
    } else {
      run[s] = state + 1;
      average[s] = Slots.median(values[s], latest[s], earlier[s]);
      earlier[s] = latest[s];
      latest[s] = values[s];
    }
  }

  /** Each loop is small enough for the compiler to vectorise. */
  private void follow(double[] values, int from, int to) {
    medians(values, from, to);
    steps(from, to);
    sums(from, to);
    System.arraycopy(latest, from, earlier, from, to - from);
    System.arraycopy(values, from, latest, from, to - from);
  }

  private void medians(double[] values, int from, int to) {
    for (int s = from; s < to; s++) {
      median[s] = Slots.median(values[s], latest[s], earlier[s]);
    }
  }

  private void steps(int from, int to) {
    for (int s = from; s < to; s++) {
      double mean = average[s];
      double change = median[s] - mean;
      step[s] = change;
      spike[s] = latest[s] - mean;
      average[s] = mean + RATE * change;
    }
  }

  private void sums(int from, int to) {
    for (int s = from; s < to; s++) {
      sum[s] += median[s];
      count[s]++;
    }
  }

  /** Makes the next value follow on from none. */
  void restart(int s) {
    run[s] = 0;
  }

  /** Writes the means of the medians since the last call, or NaN where there was none. */
  void takeMeans(int from, int to, double[] means) {
    for (int s = from; s < to; s++) {
      means[s] = sum[s] / count[s];
      sum[s] = count[s] = 0;
    }
  }

  /** Moves the past, so that a new relation's residual follows on from it. */
  void shift(int s, double by) {
    latest[s] += by;
    earlier[s] += by;
    average[s] += by;
  }
}
