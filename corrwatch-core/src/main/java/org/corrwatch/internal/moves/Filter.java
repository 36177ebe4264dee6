package org.corrwatch.internal.moves;

/**
 * An AR(2) filter: a value is predicted as {@code first} times the one before it plus {@code
 * second} times the one before that. A random walk or a counter has (1, 0), and white noise (0, 0).
 */
public record Filter(double first, double second) {
  public static final Filter NONE = new Filter(0, 0);

  private static final int REWEIGHTINGS = 3;

  /**
   * In mean errors: where a weight begins to fall, and what no error passes if one weighting will
   * do.
   */
  private static final double HUBER = 1.5;

  private static final double TAME = 5;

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
      largest = Math.abs(values[t]) > largest ? Math.abs(values[t]) : largest;
    }
    if (count < 8 || !(largest > 0 && Double.isFinite(largest))) {
      return NONE;
    }
    for (int t = 0; t < count; t++) {
      values[t] /= largest;
    }
    Line line = new Line(0, 0, 0).refitted(values, count, 2);
    boolean wild = true;
    for (int round = 0; round < REWEIGHTINGS && wild; round++) {
      double total = 0;
      double worst = 0;
      for (int t = 2; t < count; t++) {
        double miss = line.miss(values, t);
        total += miss;
        worst = miss > worst ? miss : worst;
      }
      double mean = total / (count - 2) + Double.MIN_NORMAL;
      wild = round > 0 || worst > TAME * mean;
      line = line.refitted(values, count, HUBER * mean);
    }
    // Outside the stationary triangle the filter would amplify, and a fit lands there by accident.
    double onStep = Math.max(-1, Math.min(1, line.onStep));
    Filter filter = new Filter(Math.max(-1, Math.min(1, line.onLevel)) + onStep, -onStep);
    double chance = 3 / Math.sqrt(count);
    return Math.abs(filter.first) > chance || Math.abs(filter.second) > chance ? filter : NONE;
  }

  /** A regression on the last value and the last step, which a trend does not make collinear. */
  private record Line(double offset, double onLevel, double onStep) {
    double miss(double[] x, int t) {
      return Math.abs(x[t] - offset - onLevel * x[t - 1] - onStep * (x[t - 1] - x[t - 2]));
    }

    /** Fits anew, with less weight on the rows that this one misses by more than a limit. */
    Line refitted(double[] x, int count, double limit) {
      double drift = x[count - 1] / (count - 1); // or the sums of a steady counter would cancel
      double total = 0;
      double value = 0;
      double level = 0;
      double step = 0;
      double levelLevel = 0;
      double levelStep = 0;
      double stepStep = 0;
      double levelValue = 0;
      double stepValue = 0;
      for (int t = 2; t < count; t++) {
        double excess = miss(x, t) - limit;
        double weight = limit / (limit + (excess + Math.abs(excess)) / 2);
        double a = x[t - 1];
        double b = a - x[t - 2] - drift;
        total += weight;
        value += weight * x[t];
        level += weight * a;
        step += weight * b;
        levelLevel += weight * a * a;
        levelStep += weight * a * b;
        stepStep += weight * b * b;
        levelValue += weight * a * x[t];
        stepValue += weight * b * x[t];
      }
      levelLevel -= level * level / total;
      levelStep -= level * step / total;
      stepStep -= step * step / total;
      levelValue -= level * value / total;
      stepValue -= step * value / total;
      double determinant = levelLevel * stepStep - levelStep * levelStep;
      double second =
          determinant > 1e-9 * levelLevel * stepStep
              ? (levelLevel * stepValue - levelStep * levelValue) / determinant
              : 0;
      double first = levelLevel > 0 ? (levelValue - second * levelStep) / levelLevel : 0;
      return new Line(
          (value - first * level - second * step) / total - second * drift, first, second);
    }
  }
}
