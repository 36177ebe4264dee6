package org.corrwatch.sequential;

import java.util.Arrays;

/**
 * The paper's guarantees for the {@link Glr} rule without a window, also when the observations come
 * from a member g = f(·; actual) other than the f(·; θ0) that the rule assumes.
 */
public final class GlrBounds {
  private final ExponentialFamily family;
  private final double[] edges;
  private final double leastDivergence;

  private GlrBounds(ExponentialFamily family, double epsilon) {
    this.family = family;
    this.edges = family.edges(epsilon);
    this.leastDivergence = Arrays.stream(edges).map(family::divergence).min().orElseThrow();
  }

  /** Returns the bounds for the rule that looks for changes of at least {@code epsilon}. */
  public static GlrBounds of(ExponentialFamily family, double epsilon) {
    return new GlrBounds(family, epsilon);
  }

  /** Returns C_ε = 2/min I(θ0 ± ε). */
  public double constant() {
    return 2 / leastDivergence;
  }

  /** Returns the theorem's threshold ln(C_ε·β·ln β) for a mean time to a false alarm β above 1. */
  public double threshold(double arl) {
    if (!(arl > 1)) {
      throw new IllegalArgumentException("arl must be above 1, not " + arl);
    }
    return Math.log(constant() * arl * Math.log(arl));
  }

  /**
   * Returns κ_θ,g, the positive κ at which {@link #moment} is 1. It is 0 when there is none: g is
   * then at least as close to f(·; θ) as to f(·; θ0), and Assumption 1 fails.
   */
  public double kappa(double theta, double actual) {
    if (family.drift(family.alternative(theta), family.member(actual)) >= 0) {
      return 0;
    }
    if (actual == family.nullParameter()) {
      return 1;
    }
    // Bisection, because the moment turns infinite not far past the root.
    double low = 0;
    double high = 1;
    while (logMoment(theta, actual, high) < 0) {
      high *= 2;
    }
    for (int i = 0; i < 60; i++) {
      double middle = (low + high) / 2;
      if (logMoment(theta, actual, middle) < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Returns κ_g, the infimum of κ_θ,g over |θ − θ0| ≥ ε, or 0 when Assumption 1 fails. It is found
   * at θ0 ± ε, unless g lies away from every such θ: κ_θ,g then falls towards 1 as θ grows.
   */
  public double leastKappa(double actual) {
    return Arrays.stream(edges).map(edge -> kappa(edge, actual)).reduce(1, Math::min);
  }

  /**
   * Returns κ*, the least κ_g of the members from {@code low} to {@code high}, or 0 when Assumption
   * 2 fails.
   */
  public double leastKappa(double low, double high) {
    if (low > high) {
      throw new IllegalArgumentException("a range must rise, not run from " + low + " to " + high);
    }
    return Math.min(leastKappa(low), leastKappa(high));
  }

  /** Returns the mean under g of (f(y; θ)/f(y; θ0))^κ, which may be infinite. */
  public double moment(double theta, double actual, double kappa) {
    return Math.exp(logMoment(family.member(theta), family.member(actual), kappa));
  }

  /**
   * Returns the lower bound exp(κ·A)/(2·(A/min I(θ0 ± ε) + 1)) on the mean time to a false alarm at
   * the threshold A, for κ = κ_g or κ*.
   */
  public double leastMeanTimeToFalseAlarm(double threshold, double kappa) {
    return Math.exp(kappa * threshold) / (2 * (threshold / leastDivergence + 1));
  }

  /**
   * Returns the upper bound A/E_g[ln f(y; θ) − ln f(y; θ0)] on the delay, at the best θ. It holds
   * as A grows, and so leaves out the overshoot. It is infinite when Assumption 4 fails.
   */
  public double mostDelay(double threshold, double actual) {
    double mean = family.mean(family.member(actual));
    double drift = 0;
    for (double edge : edges) {
      drift = Math.max(drift, family.drift(family.fitBeyond(edge, 1, mean), actual));
    }
    return threshold / drift;
  }

  private double logMoment(double theta, double actual, double kappa) {
    double tilted = actual + kappa * (theta - family.nullParameter());
    return family.contains(tilted)
        ? family.logPartition(tilted)
            - family.logPartition(actual)
            - kappa * family.logPartition(theta)
        : Double.POSITIVE_INFINITY;
  }
}
