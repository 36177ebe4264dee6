package org.corrwatch.past;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrwatch.internal.moves.PlainCorrelation;

/**
 * The correlations that users are told, which they can work out from the rows. Rows count from 0.
 */
final class PlainSteps {
  private final double[][] rows;

  PlainSteps(double[][] rows) {
    this.rows = rows;
  }

  /** Returns a pair's correlation in some rows, or NaN if they never both move in one. */
  double correlation(int a, int b, int from, int to) {
    double[] x = values(a, from, to);
    double[] y = values(b, from, to);
    boolean known = IntStream.range(1, x.length).anyMatch(t -> moved(x, t) && moved(y, t));
    return known ? PlainCorrelation.of(x, y) : Double.NaN;
  }

  private static boolean moved(double[] values, int t) {
    return values[t] != values[t - 1] && Double.isFinite(values[t] - values[t - 1]);
  }

  /** Returns the mean of that over all pairs, each weighed by the rows that it has. */
  double meanCorrelation(int from, int to) {
    if (rows[0].length == 2) {
      return correlation(0, 1, from, to);
    }
    double[] sums = new double[to - from];
    int[] counts = new int[to - from];
    double products = 0;
    double pairs = 0;
    for (int variable = 0; variable < rows[0].length; variable++) {
      double[] steps = PlainCorrelation.differences(values(variable, from, to));
      double[] ranks = PlainCorrelation.ranks(steps);
      double squares = 0;
      int known = 0;
      for (int t = 0; t < steps.length; t++) {
        squares += ranks[t] * ranks[t];
        known += Double.isFinite(steps[t]) ? 1 : 0;
      }
      double unit = Math.sqrt(known / squares);
      for (int t = 0; t < steps.length && squares > 0; t++) {
        if (Double.isFinite(steps[t])) {
          products += unit * ranks[t] * sums[t];
          pairs += counts[t]++;
          sums[t] += unit * ranks[t];
        }
      }
    }
    return products / pairs;
  }

  /** Begins a row early, since the step into the first row is one of these rows' steps. */
  private double[] values(int variable, int from, int to) {
    int first = Math.max(0, from - 1);
    double[] values = new double[to - first];
    Arrays.setAll(values, t -> rows[first + t][variable]);
    return values;
  }
}
