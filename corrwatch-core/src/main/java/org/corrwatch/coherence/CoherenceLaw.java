package org.corrwatch.coherence;

import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * The paper's law of the maximal kNN coherence V: P(V ≤ ρ) = exp(−J·Y(ρ)), where Y(ρ) = p·C(p − 1,
 * k)·P0(ρ)^k/φ, P0(ρ) = I(1 − ρ²; (n − 2)/2, ½), and φ is 2 for k = 1 and otherwise 1. So Y(V) is
 * exponential with rate J, and J = 1 for independent variables.
 *
 * <p>It is a limit as p grows, and slow to set in for k &gt; 1; {@link NullLaw} holds at any size.
 */
public final class CoherenceLaw {
  private final int n;
  private final int k;
  private final double logCount;

  private CoherenceLaw(int n, int p, int k) {
    this.n = n;
    this.k = k;
    // p·C(p − 1, k) = 1/B(k + 1, p − k)
    this.logCount = k == 1 ? Math.log(p * (p - 1.0) / 2) : -LogBeta.value(k + 1.0, p - k);
  }

  /**
   * Returns the law for batches of {@code n} rows and {@code p} variables.
   *
   * @throws IllegalArgumentException unless n ≥ 4 and 1 ≤ k &lt; p
   */
  public static CoherenceLaw of(int n, int p, int k) {
    if (n < 4) {
      throw new IllegalArgumentException("batch must be at least 4 rows, not " + n);
    }
    if (k < 1 || k >= p) {
      throw new IllegalArgumentException(
          "k must be at least 1 and below the number of variables (" + p + "), not " + k);
    }
    return new CoherenceLaw(n, p, k);
  }

  /**
   * Returns ln P0(r): the log of the chance that two independent variables have a sample
   * correlation of at least r in size. It is finite for exact copies too.
   *
   * @param rows how many rows the correlation is taken over; above 2, and not always whole
   * @param oneMinusR 1 − r, from 0 to 1
   */
  public static double logPairTail(double rows, double oneMinusR) {
    if (!(rows > 2) || Double.isNaN(oneMinusR)) {
      throw new IllegalArgumentException(
          "no law for a correlation of 1 - " + oneMinusR + " over " + rows + " rows");
    }
    double r = 1 - Math.min(1, oneMinusR);
    if (r * r * rows < 0.1) {
      // Here it is 1 − r² that would lose the digits of r.
      return Math.log1p(-RegularizedBeta.value(r * r, 0.5, (rows - 2) / 2));
    }
    return Tails.logBeta(logOneMinusSquare(oneMinusR), (rows - 2) / 2, 0.5);
  }

  /** Returns the r at which {@link #logPairTail} is {@code logTail}. */
  public static double criticalCorrelation(double rows, double logTail) {
    return 1 - Tails.complementAt(complement -> logPairTail(rows, complement), logTail);
  }

  /** Returns ln Y from 1 − V, which keeps its digits when V rounds to 1. */
  public double logY(double oneMinusV) {
    return logCount + k * logPairTail(n, oneMinusV);
  }

  /** Returns Y from 1 − V; it may underflow to 0. */
  public double y(double oneMinusV) {
    return Math.exp(logY(oneMinusV));
  }

  /** Returns P(V ≤ {@code v}) for the parameter {@code j}. */
  public double distribution(double v, double j) {
    checkRate(j);
    return v < 0 ? 0 : v >= 1 ? 1 : Math.exp(-j * y(1 - v));
  }

  /** Returns the density of V at {@code v} for the parameter {@code j}. */
  public double density(double v, double j) {
    checkRate(j);
    if (v <= 0 || v > 1) {
      return 0;
    }
    double logTail = logPairTail(n, 1 - v);
    double logY = logCount + k * logTail;
    double logPairDensity =
        (n - 4) / 2.0 * logOneMinusSquare(1 - v) - LogBeta.value((n - 2) / 2.0, 0.5);
    return 2 * k * j * Math.exp(logY - logTail + logPairDensity - j * Math.exp(logY));
  }

  /** Returns the maximum likelihood estimate of J, one over the mean Y, from each batch's 1 − V. */
  public double estimateJ(double... oneMinusV) {
    if (oneMinusV.length == 0) {
      throw new IllegalArgumentException("an estimate of J needs at least one batch");
    }
    double sum = 0;
    for (double complement : oneMinusV) {
      sum += y(complement);
    }
    return Math.min(oneMinusV.length / sum, Double.MAX_VALUE);
  }

  private static double logOneMinusSquare(double oneMinusR) {
    double c = Math.min(1, Math.max(oneMinusR, Tails.LEAST_COMPLEMENT));
    return c < 0.5 ? Math.log(c * (2 - c)) : Math.log1p(-(1 - c) * (1 - c));
  }

  private static void checkRate(double j) {
    if (!(j > 0 && Double.isFinite(j))) {
      throw new IllegalArgumentException("J must be above 0, not " + j);
    }
  }
}
