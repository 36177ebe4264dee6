package org.corrwatch.sequential;

import java.util.function.DoubleBinaryOperator;

/**
 * A test of θ = θ0 that stops as soon as the evidence suffices. Unlike a {@link StoppingRule}, it
 * takes θ to be the same for all observations. Not safe for use by several threads.
 */
public final class SequentialTest {
  /** What the observations so far say of θ = θ0. */
  public enum Decision {
    /** More are needed. */
    UNDECIDED,
    /** It is false. */
    REJECTED,
    /** It fits better than the alternative. */
    ACCEPTED
  }

  private final ExponentialFamily family;
  private final DoubleBinaryOperator logRatio;
  private final double threshold;
  private final double lowerThreshold;
  private double count;
  private double sum;
  private double statistic;

  private SequentialTest(
      ExponentialFamily family, DoubleBinaryOperator logRatio, double threshold, double lower) {
    this.family = family;
    this.logRatio = logRatio;
    this.threshold = threshold;
    this.lowerThreshold = lower;
  }

  /**
   * Returns Wald's probability ratio test against {@code theta}. It rejects θ0 wrongly with chance
   * at most {@code alpha}, and accepts it wrongly with chance at most {@code beta}.
   */
  public static SequentialTest wald(
      ExponentialFamily family, double theta, double alpha, double beta) {
    family.alternative(theta);
    return new SequentialTest(
        family,
        (count, sum) -> family.logRatio(theta, count, sum),
        -Math.log(chance("alpha", alpha)),
        Math.log(chance("beta", beta)));
  }

  /**
   * Returns the one-sided GLR test against |θ − θ0| ≥ {@code epsilon}, which never accepts. Under
   * θ0 it ever stops with chance about {@code alpha}.
   */
  public static SequentialTest glr(ExponentialFamily family, double epsilon, double alpha) {
    double[] edges = family.edges(epsilon);
    DoubleBinaryOperator best =
        (count, sum) -> {
          double most = Double.NEGATIVE_INFINITY;
          for (double edge : edges) {
            most = Math.max(most, family.logRatio(family.fitBeyond(edge, count, sum), count, sum));
          }
          return most;
        };
    double threshold = new GlrCalibration(family, epsilon, 0).testThreshold(chance("alpha", alpha));
    return new SequentialTest(family, best, threshold, Double.NEGATIVE_INFINITY);
  }

  /** Takes the next observation, unless the test has ended, and returns the decision. */
  public Decision add(double observation) {
    if (decision() == Decision.UNDECIDED) {
      sum += family.statistic(observation);
      statistic = logRatio.applyAsDouble(++count, sum);
    }
    return decision();
  }

  /** Returns the decision so far. */
  public Decision decision() {
    if (statistic > threshold) {
      return Decision.REJECTED;
    }
    return statistic < lowerThreshold ? Decision.ACCEPTED : Decision.UNDECIDED;
  }

  /** Returns the log likelihood ratio of the observations so far. */
  public double statistic() {
    return statistic;
  }

  /** Returns the statistic above which θ0 is rejected. */
  public double threshold() {
    return threshold;
  }

  static double chance(String name, double value) {
    if (!(value > 0 && value < 1)) {
      throw new IllegalArgumentException(name + " must be between 0 and 1, not " + value);
    }
    return value;
  }
}
