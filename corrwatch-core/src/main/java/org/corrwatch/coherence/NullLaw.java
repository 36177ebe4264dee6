package org.corrwatch.coherence;

import java.util.function.DoubleUnaryOperator;

/**
 * The law of the maximal kNN coherence V of independent variables, at any size: Y = −ln P(V ≤ v) is
 * exponential with rate 1.
 *
 * <p>For k = 1 and at least 30 variables (20 from 8 rows on) this is {@link CoherenceLaw}.
 * Otherwise the number of a variable's partners is taken as binomial, which is exact, and a seeded
 * simulation corrects for hubs that come in clumps. Laws for nearly the same p share that
 * simulation.
 */
public final class NullLaw {
  private final DoubleUnaryOperator logY;

  private NullLaw(DoubleUnaryOperator logY) {
    this.logY = logY;
  }

  /**
   * Returns the law for batches of {@code n} rows and {@code p} variables.
   *
   * @throws IllegalArgumentException unless n ≥ 4 and 1 ≤ k &lt; p
   */
  public static NullLaw of(int n, int p, int k) {
    CoherenceLaw printed = CoherenceLaw.of(n, p, k);
    // With more rows, two pairs that share a variable depend less on each other.
    if (k == 1 && p >= (n < 8 ? 30 : 20)) {
      return new NullLaw(printed::logY);
    }
    IndependentHubs hubs = new IndependentHubs(n, p, k);
    if (p == 2) {
      return new NullLaw(hubs::logY);
    }
    ClumpTable table = ClumpTable.of(hubs);
    return new NullLaw(complement -> table.correct(hubs.logY(complement)));
  }

  /** Returns ln Y from 1 − V. It is finite, and rises with its argument. */
  public double logY(double oneMinusV) {
    return logY.applyAsDouble(oneMinusV);
  }

  /** Returns the chance of a coherence of V or more, from 1 − V. */
  public double pValue(double oneMinusV) {
    return -Math.expm1(-Math.exp(logY(oneMinusV)));
  }

  /** Returns the coherence that is reached with chance {@code level}, which is between 0 and 1. */
  public double criticalValue(double level) {
    if (!(level > 0 && level < 1)) {
      throw new IllegalArgumentException("level must be between 0 and 1, not " + level);
    }
    return 1 - Tails.complementAt(logY, Math.log(-Math.log1p(-level)));
  }
}
