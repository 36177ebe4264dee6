package org.corrwatch.sequential;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** f(y; J) = J·exp(−J·y), so that T(y) = −y and b(J) = −ln J. */
final class CoherenceFamily extends ExponentialFamily {
  /** Observations are kept between this and its inverse, where the estimate of J is finite. */
  private static final double LEAST = 1e-290;

  @Override
  public double nullParameter() {
    return 1;
  }

  @Override
  public boolean contains(double theta) {
    return theta > 0 && Double.isFinite(theta);
  }

  @Override
  double statistic(double y) {
    if (!(y >= 0)) {
      throw new IllegalArgumentException("an observation must be at least 0, not " + y);
    }
    return -Math.min(Math.max(y, LEAST), 1 / LEAST);
  }

  @Override
  double logPartition(double theta) {
    return -Math.log(theta);
  }

  @Override
  double mean(double theta) {
    return -1 / theta;
  }

  @Override
  double parameter(double mean) {
    return -1 / mean;
  }

  @Override
  double parameterAt(double divergence, int side) {
    // Newton's method on the convex u + exp(−u) − 1, where u = ln J.
    double root = Math.sqrt(2 * divergence);
    double u = side > 0 ? root + divergence : -Math.log1p(root + divergence);
    for (int i = 0; i < 6; i++) {
      double e = Math.expm1(-u);
      u += (u + e - divergence) / e;
    }
    return Math.exp(u);
  }

  @Override
  double tail(double theta, double t, int side) {
    double exponent = theta * Math.min(t, 0);
    return side > 0 ? -Math.expm1(exponent) : Math.exp(exponent);
  }

  @Override
  double sumTail(double count, double sum, int side) {
    double y = Math.max(0, -sum);
    return side > 0 ? RegularizedGamma.P.value(count, y) : RegularizedGamma.Q.value(count, y);
  }

  @Override
  double escape(double theta) {
    // One of the two ladder heights is exponential, which gives both chances in closed form.
    return theta > 1 ? -drift(theta, 1) / theta : theta * drift(theta, theta);
  }

  @Override
  double sample(double theta, RandomGenerator random) {
    return -Math.log(1 - random.nextDouble()) / theta;
  }
}
