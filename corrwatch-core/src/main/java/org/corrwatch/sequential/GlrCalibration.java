package org.corrwatch.sequential;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/**
 * The threshold of a {@link Glr} rule for a given mean time to a false alarm.
 *
 * <p>Rare alarms are nearly a Poisson process. Following Siegmund and Venkatraman (1995), its rate
 * is a sum over lengths m of the chance that the last m observations cross the threshold, times the
 * chance that moving either end of that stretch does no better. Frequent alarms are simulated.
 */
final class GlrCalibration {
  /** The mean time up to which alarms are simulated; the formula takes over by twice as much. */
  private static final double SIMULATED = 50;

  private static final int OBSERVATIONS = 200_000;
  private static final double LONGEST = 1e9;
  private static final int LEVELS = 256;

  /**
   * The formula is a limit for high thresholds A. Its two terms of order 1/A are fitted to
   * simulated run lengths of both families: this one for the bend of the boundary where θ is free.
   */
  private static final double CURVATURE = 0.6;

  /** And this one for stretches that fill the window, and so have no longer rival. */
  private static final double FULL_WINDOW = 2.4;

  private final ExponentialFamily family;
  private final double epsilon;
  private final int window;

  GlrCalibration(ExponentialFamily family, double epsilon, int window) {
    this.family = family;
    this.epsilon = epsilon;
    this.window = window;
  }

  double threshold(double arl) {
    Thresholds.checkArl(arl);
    // At low thresholds the formula stops falling, so it is never asked about frequent alarms.
    double rare = Math.max(arl, SIMULATED);
    double formula = Thresholds.solve(a -> 1 / alarmRate(a, rare), rare, Math.log(rare));
    double trust = arl / SIMULATED - 1;
    if (trust >= 1) {
      return formula;
    }
    double simulated = simulate(arl, Math.max(0.1, formula + Math.log(arl / rare) + 0.2));
    return simulated + Math.max(0, trust) * (formula - simulated);
  }

  /**
   * The threshold at which the one-sided test, whose start is fixed, ever stops with this chance.
   */
  double testThreshold(double alpha) {
    DoubleUnaryOperator chance =
        threshold -> {
          double sum = 0;
          for (double edge : family.edges(epsilon)) {
            sum += overLengths(edge, threshold, Double.POSITIVE_INFINITY, 1);
          }
          return sum;
        };
    return Thresholds.solve(a -> 1 / chance.applyAsDouble(a), 1 / alpha, 2 - Math.log(alpha));
  }

  private double alarmRate(double threshold, double arl) {
    double rate = 0;
    // No stretch is much longer than a run.
    double longest = window > 0 ? Math.min(window, arl) : arl;
    for (double edge : family.edges(epsilon)) {
      if (window == 1) {
        rate += crossing(1, crossingParameter(1, edge, threshold), threshold);
        continue;
      }
      rate += overLengths(edge, threshold, longest, 2);
      if (longest == window) {
        double theta = crossingParameter(window, edge, threshold);
        double escape = family.escape(theta);
        rate += FULL_WINDOW * crossing(window, theta, threshold) * escape * (1 - escape);
      }
    }
    return rate;
  }

  /** Sums the chance of a crossing that is best in its one or two free {@code ends}. */
  private double overLengths(double edge, double threshold, double longest, int ends) {
    // By this length the least change has either shown or faded.
    double last = Math.floor(Math.min(longest, (4 * threshold + 30) / family.divergence(edge) + 1));
    double sum = 0;
    for (double first = 1; first <= last && first < LONGEST; ) {
      double lengths = Math.min(Math.floor(1 + first / 8), last - first + 1);
      double m = first + (lengths - 1) / 2;
      double theta = crossingParameter(m, edge, threshold);
      double bend = theta == edge ? 1 : 1 + CURVATURE * (ends - 1) / Math.max(1, threshold);
      sum += lengths * crossing(m, theta, threshold) * Math.pow(family.escape(theta), ends) / bend;
      first += lengths;
    }
    return sum;
  }

  /** The θ that fits m observations which just reach the threshold. */
  private double crossingParameter(double m, double edge, double threshold) {
    boolean free = threshold / m > family.divergence(edge);
    return free ? family.parameterAt(threshold / m, family.side(edge)) : edge;
  }

  private double crossing(double m, double theta, double threshold) {
    return family.sumTail(m, family.sumAt(theta, m, threshold), family.side(theta));
  }

  /** Runs the rule to {@code ceiling}, noting how long each lower threshold would have taken. */
  private double simulate(double arl, double ceiling) {
    Glr rule = Glr.of(family, epsilon, window);
    SplittableRandom random = new SplittableRandom(1);
    double step = ceiling / LEVELS;
    long[] waits = new long[LEVELS];
    int runs = 0;
    for (int drawn = 0; drawn < OBSERVATIONS; runs++) {
      rule.reset();
      // Level i is the first whose threshold, i·step, has not been exceeded yet.
      for (int level = 0; level < LEVELS && drawn < 2 * OBSERVATIONS; drawn++) {
        waits[level]++;
        double statistic = rule.add(family.sample(family.nullParameter(), random));
        level = Math.max(level, (int) Math.ceil(statistic / step));
      }
    }
    double left = arl * runs;
    for (int level = 0; level < LEVELS; level++) {
      left -= (double) waits[level];
      if (left <= 0) {
        return Math.max(Thresholds.LEAST, step * (level + left / (double) waits[level]));
      }
    }
    return simulate(arl, ceiling + 0.5);
  }
}
