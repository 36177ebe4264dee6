package org.corrwatch.internal.paper;

import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.corrwatch.coherence.CoherenceLaw;

/** The law of the scores for independent Gaussian variables, in batches of n rows. */
record IndependentNull(int n) {
  /** A correlation summed in floats cannot be told from 1 more closely than this. */
  private static final double LEAST_COMPLEMENT = 1e-6;

  /** Returns the log of the chance that one pair scores as much over so many batches. */
  double logPairTail(int batches, double score) {
    double complement = Math.max(LEAST_COMPLEMENT, 1 - Math.sqrt(score));
    return CoherenceLaw.logPairTail(Windows.freedom(n, batches) + 1, complement);
  }

  /**
   * Returns the log of the chance of as large a broad score. It matches the first three moments of
   * the sum of r². Its terms are independent in twos, so beyond each term's own skewness only the
   * triangles of variables count.
   */
  double logBroadTail(ScanScores scores) {
    double freedom = Windows.freedom(n, scores.batches);
    double p = scores.broadVariables;
    double pairs = p * (p - 1) / 2;
    double variance = 2 * (freedom - 1) / (freedom * freedom * (freedom + 2));
    double third = variance * 4 * (freedom - 2) / (freedom * (freedom + 4));
    double triangle = variance * 2 / (freedom * (freedom + 2));
    return logSkewedTail(
        (scores.broad - 1 / freedom) / Math.sqrt(variance / pairs),
        pairs * (third + 2 * (p - 2) * triangle) / Math.pow(pairs * variance, 1.5));
  }

  /** Returns the paper's ln Y: the log of how many variables chance gives as large a k-th score. */
  double logY(ScanScores scores) {
    int k = scores.largest.length;
    return scores.variables <= k
        ? 0
        : logCount(scores.variables, k, logPairTail(scores.batches, scores.peak()));
  }

  /**
   * Returns the log of how many of p variables chance gives k pairs that each score highly:
   * p·P(Binomial(p − 1, P) ≥ k), given ln P. For k = 1 it counts pairs.
   */
  static double logCount(int p, int k, double logTail) {
    if (k == 1) {
      return Math.log(p * (p - 1.0) / 2) + logTail;
    }
    double chance = RegularizedBeta.value(Math.exp(logTail), k, p - k);
    return Math.log(p)
        + (chance > 1e-200
            ? Math.log(chance)
            : k * logTail - Math.log(k) - LogBeta.value(k, p - k));
  }

  /**
   * Returns the log chance that a gamma variable with this skewness has as large a standard score.
   */
  private static double logSkewedTail(double standard, double skewness) {
    double shape = 4 / Math.pow(Math.max(skewness, 0.01), 2);
    double x = shape + standard * Math.sqrt(shape);
    if (standard < 1) {
      return 0; // never decisive, and most batches end here
    }
    double chance = RegularizedGamma.Q.value(shape, x);
    return chance > 1e-200
        ? Math.log(chance)
        : shape * Math.log(x) - x - LogGamma.value(shape) - Math.log(x - shape + 1);
  }
}
