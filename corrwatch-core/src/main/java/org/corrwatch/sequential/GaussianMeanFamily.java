package org.corrwatch.sequential;

import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Erfc;

/** Unit Gaussians with mean θ, centred so that T(y) = y − θ0 and b(θ) = (θ − θ0)²/2. */
final class GaussianMeanFamily extends ExponentialFamily {
  /** −ζ(1/2)/√(2π): the mean overshoot of a Gaussian walk without drift. */
  private static final double OVERSHOOT = 0.5826;

  private final double centre;

  GaussianMeanFamily(double centre) {
    this.centre = centre;
  }

  @Override
  public double nullParameter() {
    return centre;
  }

  @Override
  public boolean contains(double theta) {
    return Double.isFinite(theta);
  }

  @Override
  double statistic(double y) {
    if (!Double.isFinite(y)) {
      throw new IllegalArgumentException("an observation must be finite, not " + y);
    }
    return y - centre;
  }

  @Override
  double logPartition(double theta) {
    return (theta - centre) * (theta - centre) / 2;
  }

  @Override
  double mean(double theta) {
    return theta - centre;
  }

  @Override
  double parameter(double mean) {
    return centre + mean;
  }

  @Override
  double parameterAt(double divergence, int side) {
    return centre + side * Math.sqrt(2 * divergence);
  }

  @Override
  double tail(double theta, double t, int side) {
    return upperTail(side * (t - mean(theta)));
  }

  @Override
  double sumTail(double count, double sum, int side) {
    return upperTail(side * sum / Math.sqrt(count));
  }

  @Override
  double escape(double theta) {
    double shift = Math.abs(theta - centre);
    if (shift < 1) {
      // Spitzer's series converges slowly here, and Siegmund's expansion is within 0.4%.
      return logPartition(theta) * Math.exp(-OVERSHOOT * shift);
    }
    double series = 0;
    for (int n = 1; n <= 60 / (shift * shift) + 1; n++) {
      series += upperTail(shift * Math.sqrt(n) / 2) / n;
    }
    return Math.exp(-2 * series);
  }

  @Override
  double sample(double theta, RandomGenerator random) {
    return theta + random.nextGaussian();
  }

  private static double upperTail(double z) {
    return Erfc.value(z / Math.sqrt(2)) / 2;
  }
}
