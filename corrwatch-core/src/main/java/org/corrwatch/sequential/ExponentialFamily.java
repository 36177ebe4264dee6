package org.corrwatch.sequential;

import java.util.random.RandomGenerator;

/**
 * Densities f(y; θ) = exp(θ·T(y) − b(θ))·h(y), and the parameter θ0 that holds before a change.
 * Every rule, test and bound of this package is written in terms of T and b.
 */
public abstract sealed class ExponentialFamily permits CoherenceFamily, GaussianMeanFamily {
  ExponentialFamily() {}

  /** Returns the law of the transformed coherence Y: exponential with rate θ = J, and θ0 = 1. */
  public static ExponentialFamily coherence() {
    return new CoherenceFamily();
  }

  /** Returns the Gaussian laws with mean θ and variance 1, and θ0 = {@code mean}. */
  public static ExponentialFamily gaussianMean(double mean) {
    if (!Double.isFinite(mean)) {
      throw new IllegalArgumentException("mean must be finite, not " + mean);
    }
    return new GaussianMeanFamily(mean);
  }

  /** Returns θ0. */
  public abstract double nullParameter();

  /** Returns whether the family has a member with this parameter. */
  public abstract boolean contains(double theta);

  /** Returns I(θ), the Kullback-Leibler divergence of f(·; θ) from f(·; θ0). */
  public final double divergence(double theta) {
    return drift(member(theta), theta);
  }

  /** Returns ln f(y; θ) − ln f(y; θ0). */
  public final double logLikelihoodRatio(double theta, double y) {
    return logRatio(member(theta), 1, statistic(y));
  }

  /** T(y), for a y that is checked to be a possible observation. */
  abstract double statistic(double y);

  /** b(θ), scaled so that b(θ0) = 0. */
  abstract double logPartition(double theta);

  /** b′(θ), the mean of T. */
  abstract double mean(double theta);

  /** The θ whose mean of T is given: the maximum likelihood estimate. */
  abstract double parameter(double mean);

  /** The θ above θ0 ({@code side} 1) or below it (−1) with I(θ) = {@code divergence}. */
  abstract double parameterAt(double divergence, int side);

  /** The chance under θ that T of one observation lies beyond t, on the given side. */
  abstract double tail(double theta, double t, int side);

  /** The same for the sum of T over {@code count} observations, under θ0. */
  abstract double sumTail(double count, double sum, int side);

  /**
   * The chance that the walk of log likelihood ratios for θ stays above 0 for ever under θ, times
   * the chance that it stays below under θ0. It equals I(θ) times the overshoot constant ν(θ).
   */
  abstract double escape(double theta);

  /** Draws an observation. */
  abstract double sample(double theta, RandomGenerator random);

  /** The log likelihood ratio of θ for {@code count} observations whose T add up to {@code sum}. */
  final double logRatio(double theta, double count, double sum) {
    return (theta - nullParameter()) * sum - count * logPartition(theta);
  }

  /** The sum of T at which {@link #logRatio} equals {@code level}. */
  final double sumAt(double theta, double count, double level) {
    return (level + count * logPartition(theta)) / (theta - nullParameter());
  }

  /** The mean log likelihood ratio of θ when observations come from {@code actual}. */
  final double drift(double theta, double actual) {
    return logRatio(theta, 1, mean(actual));
  }

  /** 1 for a parameter above θ0 and −1 for one below. */
  final int side(double theta) {
    return theta > nullParameter() ? 1 : -1;
  }

  /** The best fit among the parameters at or beyond {@code edge}, as seen from θ0. */
  final double fitBeyond(double edge, double count, double sum) {
    double fit = parameter(sum / count);
    return edge > nullParameter() ? Math.max(edge, fit) : Math.min(edge, fit);
  }

  /** Those of θ0 + ε and θ0 − ε that are members. */
  final double[] edges(double epsilon) {
    double above = nullParameter() + epsilon;
    double below = nullParameter() - epsilon;
    if (!(above > nullParameter() && contains(above))) {
      throw new IllegalArgumentException("epsilon must be above 0, not " + epsilon);
    }
    return contains(below) ? new double[] {above, below} : new double[] {above};
  }

  final double member(double theta) {
    if (!contains(theta)) {
      throw new IllegalArgumentException("the family has no member with parameter " + theta);
    }
    return theta;
  }

  final double alternative(double theta) {
    if (member(theta) == nullParameter()) {
      throw new IllegalArgumentException("the parameter after a change must differ from " + theta);
    }
    return theta;
  }
}
