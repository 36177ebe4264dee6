package org.corrwatch.internal.kernel;

import java.util.Arrays;

/**
 * The work on each pair of the default method's screen, in integers, and in loops that are just
 * small enough for the compiler to vectorise.
 *
 * <p>Vectors have a length of about {@link #LENGTH}, so a correlation fits a short, and one
 * multiplication of ints serves two pairs.
 */
public final class TableKernel {
  public static final int LENGTH = 128;

  /** A correlation of 1. */
  public static final int ONE = LENGTH * LENGTH;

  /** Rows are worked out so many at a time, two to an array of sums. */
  public static final int ROWS = 16;

  /** The vectors' dimension is filled up to a multiple of this. */
  public static final int DEPTH = 3;

  /** A little over 1, as exact copies round either way. */
  private static final int ROOM = ONE + ONE / 25;

  private static final short[] ZEROS = new short[1 << 12];

  private TableKernel() {}

  /**
   * Writes the products of {@link #ROWS} vectors with all up to the last of them. Each sum holds an
   * even row's in its lower half, and the next row's in the upper.
   *
   * @param vectors by coordinate, then by vector
   */
  public static void products(int[][] vectors, int first, int[][] sums) {
    int count = first + ROWS;
    for (int k = 0; k < ROWS / 2; k += 2) {
      Arrays.fill(sums[k], 0, count, 0);
      Arrays.fill(sums[k + 1], 0, count, 0);
      for (int t = 0; t < vectors.length; t += DEPTH) {
        add(vectors[t], vectors[t + 1], vectors[t + 2], first + 2 * k, count, sums[k], sums[k + 1]);
      }
    }
  }

  private static void add(
      int[] a, int[] b, int[] c, int row, int count, int[] first, int[] second) {
    int a1 = a[row] + (a[row + 1] << 16);
    int b1 = b[row] + (b[row + 1] << 16);
    int c1 = c[row] + (c[row + 1] << 16);
    int a2 = a[row + 2] + (a[row + 3] << 16);
    int b2 = b[row + 2] + (b[row + 3] << 16);
    int c2 = c[row + 2] + (c[row + 3] << 16);
    for (int j = 0; j < count; j++) {
      int x = a[j];
      int y = b[j];
      int z = c[j];
      first[j] += a1 * x + b1 * y + c1 * z;
      second[j] += a2 * x + b2 * y + c2 * z;
    }
  }

  /** Moves each mean towards its value, by the way between them over 2 to some power. */
  public static void follow(short[] means, short[] values, int power) {
    for (int i = 0; i < means.length; i++) {
      means[i] = (short) (means[i] + (values[i] >> power) - (means[i] >> power));
    }
  }

  /**
   * Marks each r that is far from its usual m: (r − m)/(1 − r·m) is the tanh of their distance in
   * Fisher's z.
   *
   * @param limit the least tanh of interest, times {@link #LENGTH}
   */
  public static void mark(short[] r, short[] usual, int limit, short[] marks) {
    multiply(r, usual, marks);
    compare(r, usual, limit, marks);
  }

  private static void multiply(short[] r, short[] usual, short[] products) {
    for (int i = 0; i < usual.length; i++) {
      products[i] = (short) ((r[i] >> 7) * (usual[i] >> 7));
    }
  }

  /** All is halved, to fit a short. */
  private static void compare(short[] r, short[] usual, int limit, short[] products) {
    int most = (ROOM * limit) >> 8;
    for (int i = 0; i < usual.length; i++) {
      int room = most - (products[i] >> 8) * limit;
      int away = (r[i] >> 1) - (usual[i] >> 1);
      products[i] = (short) (((room - away) | (room + away)) & Short.MIN_VALUE);
    }
  }

  /** Returns the first marked place from one up to another, or else that other. */
  public static int next(short[] marks, int from, int to) {
    for (int at = from; at < to; at += ZEROS.length) {
      int count = Math.min(ZEROS.length, to - at);
      int found = Arrays.mismatch(marks, at, at + count, ZEROS, 0, count);
      if (found >= 0) {
        return at + found;
      }
    }
    return to;
  }
}
