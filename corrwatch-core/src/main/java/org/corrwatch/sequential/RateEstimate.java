package org.corrwatch.sequential;

import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * The fixed-sample test of J = 1, and the estimate of J, from values of Y that are exponential with
 * rate J. All of it is exact, since J times their sum has a gamma law.
 *
 * @param count how many values, at least 1
 * @param sum their sum
 */
public record RateEstimate(long count, double sum) {

  /** Checks both values, and raises a sum that underflowed to one that gives a finite J. */
  public RateEstimate {
    if (count < 1 || !(sum >= 0)) {
      throw new IllegalArgumentException("no rate fits " + count + " values with sum " + sum);
    }
    sum = Math.max(sum, (double) count * 1e-290);
  }

  /** Returns the maximum likelihood estimate of J. */
  public double estimate() {
    return (double) count / sum;
  }

  /** Returns the p-value of the most powerful test of J = 1 against J &gt; 1. */
  public double pValue() {
    return RegularizedGamma.P.value((double) count, sum);
  }

  /** Returns the lower end of the interval that holds J with chance {@code confidence}. */
  public double lower(double confidence) {
    return law().inverseCumulativeProbability(miss(confidence)) / sum;
  }

  /** Returns the upper end of that interval. */
  public double upper(double confidence) {
    return law().inverseSurvivalProbability(miss(confidence)) / sum;
  }

  private GammaDistribution law() {
    return GammaDistribution.of((double) count, 1);
  }

  private static double miss(double confidence) {
    return (1 - SequentialTest.chance("confidence", confidence)) / 2;
  }
}
