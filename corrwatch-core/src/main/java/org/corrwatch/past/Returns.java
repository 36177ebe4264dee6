package org.corrwatch.past;

import java.util.stream.IntStream;

/**
 * Puts prices as returns. The moves of the two are alike but not the same, and a cut that is only
 * just significant would come and go with the form in which a history was saved.
 */
final class Returns {
  /** A price's mean squared step is below this share of its variance. Noise has 2. */
  private static final double SLOW = 0.3;

  /** Its mean return is below this in size. */
  private static final double SMALL = 0.1;

  private Returns() {}

  /** Returns the rows with each column that is positive and wanders slowly as its returns. */
  static double[][] of(double[][] rows) {
    int[] prices = IntStream.range(0, rows[0].length).filter(j -> isPrice(rows, j)).toArray();
    double[][] result = rows.clone();
    for (int t = 0; t < rows.length && prices.length > 0; t++) {
      result[t] = rows[t].clone();
      for (int j : prices) {
        result[t][j] = t == 0 ? Double.NaN : rows[t][j] / rows[t - 1][j] - 1;
      }
    }
    return result;
  }

  private static boolean isPrice(double[][] rows, int column) {
    double first = Double.NaN;
    double sum = 0;
    double squares = 0;
    double steps = 0;
    double sizes = 0;
    int count = 0;
    int present = 0;
    for (int t = 1; t < rows.length; t++) {
      double value = rows[t][column];
      double last = rows[t - 1][column];
      if (value <= 0) {
        return false;
      }
      present += Double.isFinite(value) ? 1 : 0;
      if (Double.isFinite(value - last)) {
        first = count++ == 0 ? value : first;
        sum += value - first;
        squares += (value - first) * (value - first);
        steps += (value - last) * (value - last);
        sizes += Math.abs(value / last - 1);
      }
    }
    // A series that is often blank would have too few returns left.
    return count > 0.8 * present
        && steps < SLOW * (squares - sum * sum / count)
        && sizes < SMALL * count;
  }
}
