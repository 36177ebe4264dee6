package org.corrwatch.internal.scan;

import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** How likely scores are in normal times. */
sealed interface NullDistribution permits IndependentNull, LearnedNull {
  /** Returns the log of the chance that one pair scores as much over so many batches. */
  double logPairTail(int batches, double score);

  /** Returns the log of the chance of as large a broad score. */
  double logBroadTail(Scores scores);

  /** Returns how often chance gives one variable k high scores. */
  HubNull hubs();

  /** Returns the paper's ln Y: the log of how many variables chance gives as large a k-th score. */
  default double logY(Scores scores) {
    int k = scores.largest.length;
    return scores.variables <= k
        ? 0
        : hubs().logCount(scores.variables, logPairTail(scores.batches, scores.peak()));
  }

  /**
   * Returns the log chance that a gamma variable with this skewness has as large a standard score.
   */
  static double logSkewedTail(double standard, double skewness) {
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
