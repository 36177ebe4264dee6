package org.corrwatch.coherence;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Tail probabilities on the log scale, where they do not underflow. */
final class Tails {
  /** Rounding leaves two unit vectors of doubles about this 1 − r, so less means a copy. */
  static final double LEAST_COMPLEMENT = 1e-32;

  private static final double LOG_TINY = -600;

  private Tails() {}

  /** Returns ln I(x; a, b), the regularised incomplete beta function, from ln x. */
  static double logBeta(double logX, double a, double b) {
    double x = Math.min(1, Math.exp(logX));
    if (logX > LOG_TINY) {
      double direct = Math.log(RegularizedBeta.value(x, a, b));
      if (direct > LOG_TINY) {
        return direct;
      }
    }
    // So far below the mean, the terms of 2F1(a + b, 1; a + 1; x) fall from the first.
    double sum = 1;
    double term = 1;
    for (int i = 0; term > 1e-16 * sum; i++) {
      term *= x * (a + b + i) / (a + 1 + i);
      sum += term;
    }
    return a * logX + b * Math.log1p(-x) - LogBeta.value(a, b) + Math.log(sum / a);
  }

  /** Returns ln(−ln(1 − P)) for P = P(Binomial(trials, q) ≥ k), from ln q. */
  static double logBinomialHazard(double logQ, int trials, int k) {
    double logTail = logBeta(logQ, k, trials - k + 1);
    if (logTail < -36) {
      return logTail;
    }
    if (logTail < -1) {
      return Math.log(-Math.log1p(-Math.exp(logTail)));
    }
    double logMiss = Math.log(Math.max(-Math.expm1(logQ), 1e-17));
    return Math.log(-logBeta(logMiss, trials - k + 1, k));
  }

  /** Returns the 1 − r at which a function that rises with it reaches {@code target}. */
  static double complementAt(DoubleUnaryOperator rising, double target) {
    if (rising.applyAsDouble(1) <= target) {
      return 1;
    }
    double least = Math.log(LEAST_COMPLEMENT);
    DoubleUnaryOperator excess = log -> rising.applyAsDouble(Math.exp(log)) - target;
    if (excess.applyAsDouble(least) >= 0) {
      return 0;
    }
    return Math.exp(new BrentSolver(1e-14, 1e-14, 1e-12).findRoot(excess, least, 0));
  }
}
