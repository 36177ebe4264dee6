package org.corrwatch.internal.evidence.pair;

import java.util.Arrays;
import org.corrwatch.internal.moves.Moves;

/** The windows that end at the latest batch, and how exactly each tells a correlation. */
final class WindowLengths {
  /** The longest window, in batches. */
  static final int LONGEST = Moves.RECENT;

  private static final int[] LENGTHS = {1, 2, 3, 4, 6, 8, 10, 13, 18, LONGEST};

  /** In real data a pair can do anything for a few rows, so a window needs this much freedom. */
  private static final int LEAST_FREEDOM = 15;

  /** Rows in a batch. */
  final int n;

  /** In batches, shortest first. */
  final int[] lengths;

  /** The standard error of z in each window. */
  final float[] windowErrors;

  /** The standard error of z for each number of batches. */
  private final float[] errors = new float[LONGEST + 1];

  WindowLengths(int n) {
    this.n = n;

    lengths = Arrays.stream(LENGTHS).filter(m -> (n - 1) * m >= LEAST_FREEDOM).toArray();
    for (int m = 0; m <= LONGEST; m++) {
      errors[m] = m < lengths[0] ? Float.POSITIVE_INFINITY : (float) Math.sqrt(variance(m));
    }
    windowErrors = new float[lengths.length];
    for (int window = 0; window < lengths.length; window++) {
      windowErrors[window] = errors[lengths[window]];
    }
  }

  int count() {
    return lengths.length;
  }

  /** Returns the first window of at least so many batches. */
  int windowOf(int batches) {
    int window = 0;
    while (lengths[window] < batches) {
      window++;
    }
    return window;
  }

  /**
   * Returns the variance of z over so many batches of Gaussian rows. Each gives up a row's mean.
   */
  double variance(double batches) {
    double freedom = (n - 1) * batches - 2;
    return 1 / (freedom < 0.01 ? 0.01 : freedom);
  }

  /** Returns the root of {@link #variance}, or infinity for too few batches to judge by. */
  float error(int batches) {
    return errors[batches];
  }

  /** Fisher's z, bounded at ±11/6 so that the last digits of a near copy count for little. */
  static float z(float r) {
    float square = r * r;
    return r * (15 - 4 * square) / (15 - 9 * square);
  }

  /** The inverse of {@link #z}, from a rational guess at tanh. */
  static float r(float z) {
    return r(z, r(z, bounded(z * (27 + z * z) / (27 + 8.5f * z * z))));
  }

  static float bounded(float r) {
    return r > 1 ? 1 : r < -1 ? -1 : r;
  }

  /** Improves a near guess at the inverse, by one step of Newton's. */
  static float r(float z, float guess) {
    float square = guess * guess;
    float below = 15 - 9 * square;
    float slope = (225 - 45 * square + 36 * square * square) / (below * below);
    return bounded(guess + (z - z(guess)) / slope);
  }
}
