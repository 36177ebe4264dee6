package org.corrwatch.internal.scan;

import org.corrwatch.coherence.CoherenceLaw;

/** The law of the scores for independent Gaussian variables, in batches of n rows. */
record IndependentNull(int n, HubNull hubs) implements NullDistribution {
  /** A correlation summed in floats cannot be told from 1 more closely than this. */
  private static final double LEAST_COMPLEMENT = 1e-6;

  @Override
  public double logPairTail(int batches, double score) {
    double complement = Math.max(LEAST_COMPLEMENT, 1 - Math.sqrt(score));
    return CoherenceLaw.logPairTail(Windows.freedom(n, batches) + 1, complement);
  }

  /**
   * Matches the first three moments of the sum of r². Its terms are independent in twos, so beyond
   * each term's own skewness only the triangles of variables count.
   */
  @Override
  public double logBroadTail(Scores scores) {
    double freedom = Windows.freedom(n, scores.batches);
    double p = scores.broadVariables;
    double pairs = p * (p - 1) / 2;
    double variance = 2 * (freedom - 1) / (freedom * freedom * (freedom + 2));
    double third = variance * 4 * (freedom - 2) / (freedom * (freedom + 4));
    double triangle = variance * 2 / (freedom * (freedom + 2));
    return NullDistribution.logSkewedTail(
        (scores.broad - 1 / freedom) / Math.sqrt(variance / pairs),
        pairs * (third + 2 * (p - 2) * triangle) / Math.pow(pairs * variance, 1.5));
  }
}
