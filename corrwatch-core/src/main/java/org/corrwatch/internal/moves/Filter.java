package org.corrwatch.internal.moves;

import java.util.Arrays;

/**
 * An AR(2) filter: a value is predicted as {@code first} times the one before it plus {@code
 * second} times the one before that. A random walk or a counter has (1, 0), and white noise (0, 0).
 */
public record Filter(double first, double second) {
  public static final Filter NONE = new Filter(0, 0);

  private static final int REWEIGHTINGS = 3;

  /** Returns how much of a lasting shift the filter carries forward. */
  public double persistence() {
    return first + second;
  }

  /**
   * Fits the first {@code count} values, which are overwritten, by least squares with Huber's
   * weights so that spikes and counter resets do not decide. Coefficients that chance could give
   * are taken as 0.
   */
  public static Filter fit(double[] values, int count) {
    double largest = 0;
    for (int t = count - 1; t >= 0; t--) {
      values[t] -= values[0];
      largest = Math.max(largest, Math.abs(values[t]));
    }
    if (count < 8 || !(largest > 0 && Double.isFinite(largest))) {
      return NONE;
    }
    for (int t = 0; t < count; t++) {
      values[t] /= largest;
    }
    double[] weights = new double[count];
    Arrays.fill(weights, 1);
    Filter filter = NONE;
    for (int round = 0; round <= REWEIGHTINGS; round++) {
      filter = fitAndReweigh(values, count, weights);
    }
    double chance = 3 / Math.sqrt(count);
    return Math.abs(filter.first) > chance || Math.abs(filter.second) > chance ? filter : NONE;
  }

  /** Regresses on the last value and the last step, which a trend does not make collinear. */
  private static Filter fitAndReweigh(double[] x, int count, double[] weights) {
    double total = 0;
    double value = 0;
    double level = 0;
    double step = 0;
    for (int t = 2; t < count; t++) {
      total += weights[t];
      value += weights[t] * x[t];
      level += weights[t] * x[t - 1];
      step += weights[t] * (x[t - 1] - x[t - 2]);
    }
    value /= total;
    level /= total;
    step /= total;
    double levelLevel = 0;
    double levelStep = 0;
    double stepStep = 0;
    double levelValue = 0;
    double stepValue = 0;
    for (int t = 2; t < count; t++) {
      double a = x[t - 1] - level;
      double b = x[t - 1] - x[t - 2] - step;
      levelLevel += weights[t] * a * a;
      levelStep += weights[t] * a * b;
      stepStep += weights[t] * b * b;
      levelValue += weights[t] * a * (x[t] - value);
      stepValue += weights[t] * b * (x[t] - value);
    }
    double determinant = levelLevel * stepStep - levelStep * levelStep;
    double onStep =
        determinant > 1e-9 * levelLevel * stepStep
            ? (levelLevel * stepValue - levelStep * levelValue) / determinant
            : 0;
    double onLevel = levelLevel > 0 ? (levelValue - onStep * levelStep) / levelLevel : 0;

    double meanError = 0;
    for (int t = 2; t < count; t++) {
      double predicted = onLevel * (x[t - 1] - level) + onStep * (x[t - 1] - x[t - 2] - step);
      weights[t] = Math.abs(x[t] - value - predicted);
      meanError += weights[t] / (count - 2);
    }
    for (int t = 2; t < count; t++) {
      weights[t] = weights[t] > 1.5 * meanError ? 1.5 * meanError / weights[t] : 1;
    }
    // Outside the stationary triangle the filter would amplify, and a fit lands there by accident.
    onStep = Math.max(-1, Math.min(1, onStep));
    return new Filter(Math.max(-1, Math.min(1, onLevel)) + onStep, -onStep);
  }
}
