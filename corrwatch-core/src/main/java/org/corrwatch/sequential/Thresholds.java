package org.corrwatch.sequential;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Turns a rule's mean time to a false alarm, as a function of its threshold, around. */
final class Thresholds {
  /** The threshold of a rule that alarms on any evidence at all. */
  static final double LEAST = 1e-12;

  private Thresholds() {}

  static void checkArl(double arl) {
    if (!(arl >= 2 && arl <= 1e12)) {
      throw new IllegalArgumentException("arl must be from 2 to 1e12, not " + arl);
    }
  }

  /** Solves {@code meanTime(threshold) = arl}, searching outwards from {@code guess}. */
  static double solve(DoubleUnaryOperator meanTime, double arl, double guess) {
    DoubleUnaryOperator excess =
        threshold -> Math.log(Math.min(meanTime.applyAsDouble(threshold), 1e300) / arl);
    double low = guess;
    double high = guess;
    if (excess.applyAsDouble(guess) > 0) {
      do {
        if (low <= LEAST) {
          return LEAST;
        }
        high = low;
        low = Math.max(LEAST, Math.max(low - 2, low / 8));
      } while (excess.applyAsDouble(low) > 0);
    } else {
      do {
        low = high;
        high = Math.min(high + 2, high * 8);
      } while (excess.applyAsDouble(high) < 0);
    }
    return new BrentSolver(1e-6, LEAST, 1e-4).findRoot(excess, low, high);
  }
}
