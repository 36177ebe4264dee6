package org.corrwatch.internal.moves;

import java.util.Arrays;

/**
 * The correlation that users are told: Spearman's, of the differences from row to row. Anyone can
 * work it out from the rows, and no wild cell decides it.
 */
public final class PlainCorrelation {
  private PlainCorrelation() {}

  /** Returns it for two equally long runs of values, over the rows where both moved or stayed. */
  public static double of(double[] a, double[] b) {
    double[] first = differences(a);
    double[] second = differences(b);
    for (int t = 0; t < first.length; t++) {
      if (!Double.isFinite(first[t]) || !Double.isFinite(second[t])) {
        first[t] = Double.NaN;
        second[t] = Double.NaN;
      }
    }
    return ofRanks(ranks(first), ranks(second), 0, first.length);
  }

  /** Returns each value less the one before it. */
  public static double[] differences(double[] values) {
    double[] differences = new double[Math.max(0, values.length - 1)];
    Arrays.setAll(differences, t -> values[t + 1] - values[t] + 0.0);
    return differences;
  }

  /** Returns ranks about their middle. Ties share their mean rank, and what is missing has 0. */
  public static double[] ranks(double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).toArray();
    Arrays.sort(sorted);
    double[] byPlace = new double[sorted.length];
    for (int from = 0, to = 0; from < sorted.length; from = to) {
      while (to < sorted.length && sorted[to] == sorted[from]) {
        to++;
      }
      Arrays.fill(byPlace, from, to, (from + to - sorted.length) / 2.0);
    }
    double[] ranks = new double[values.length];
    for (int t = 0; t < ranks.length; t++) {
      ranks[t] = Double.isFinite(values[t]) ? byPlace[Arrays.binarySearch(sorted, values[t])] : 0;
    }
    return ranks;
  }

  /** Returns the cosine of two runs of ranks between two places, or 0 if one does not vary. */
  public static double ofRanks(double[] a, double[] b, int from, int to) {
    double product = 0;
    double squaresA = 0;
    double squaresB = 0;
    for (int t = from; t < to; t++) {
      product += a[t] * b[t];
      squaresA += a[t] * a[t];
      squaresB += b[t] * b[t];
    }
    return squaresA > 0 && squaresB > 0 ? product / Math.sqrt(squaresA * squaresB) : 0;
  }
}
