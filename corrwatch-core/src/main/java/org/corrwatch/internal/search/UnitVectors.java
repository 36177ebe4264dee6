package org.corrwatch.internal.search;

import java.util.Arrays;
import java.util.BitSet;
import org.corrwatch.concurrent.Workers;

/**
 * The columns of a batch as unit vectors whose dot products are their correlations.
 *
 * <p>A Helmert rotation takes out the mean and leaves n − 1 coordinates. Each vector is then
 * folded: negated if that makes its last coordinate positive. A vector depends on its own column
 * alone, so it has the same bits wherever it is computed.
 *
 * <p>The gap of a pair is 1 − |r|, taken as half the squared distance between the two vectors, or
 * between one and the other's negative, which does not cancel when |r| is next to 1.
 */
final class UnitVectors {
  /** A gap below this is rounding and counts as 0, so that rescaled copies tie with exact ones. */
  static final double LEAST_GAP = 1e-28;

  private static final int CELLS_PER_TASK = 1 << 16;

  final int dimension;

  /** Vector after vector. */
  final double[] coordinates;

  /** The same in float, of which twice as many fit a cache. */
  final float[] rounded;

  private final double[] weights;

  /** −1 for a vector that was negated, 1 for one that was not, 0 for a column that has none. */
  private final byte[] signs;

  UnitVectors(int rows, int columns) {
    dimension = rows - 1;
    if ((rows + 1L) * (columns + 256L) > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          rows + " rows of " + columns + " variables are too many for one batch; use fewer rows");
    }
    coordinates = new double[dimension * columns];
    rounded = new float[coordinates.length];
    signs = new byte[columns];
    weights = new double[rows];
    for (int t = 1; t < rows; t++) {
      weights[t] = 1 / Math.sqrt(t * (t + 1.0));
    }
  }

  /** Takes a batch and returns its usable columns, in ascending order. */
  int[] load(double[][] rows, BitSet excluded, Workers workers) {
    int columns = signs.length;
    if (rows.length != weights.length) {
      throw new IllegalArgumentException(
          "expected " + weights.length + " rows, not " + rows.length);
    }
    for (double[] row : rows) {
      if (row.length != columns) {
        throw new IllegalArgumentException(
            "expected " + columns + " values in a row, not " + row.length);
      }
    }
    int step = Math.max(64, CELLS_PER_TASK / rows.length);
    workers.forEach(
        (columns + step - 1) / step,
        task -> {
          for (int j = task * step, end = Math.min(columns, j + step); j < end; j++) {
            signs[j] = standardise(rows, j);
          }
        });
    for (int j = excluded.nextSetBit(0); j >= 0 && j < columns; j = excluded.nextSetBit(j + 1)) {
      signs[j] = 0;
    }
    return usable();
  }

  private int[] usable() {
    int[] usable = new int[signs.length];
    int count = 0;
    for (int j = 0; j < signs.length; j++) {
      usable[count] = j;
      count += signs[j] & 1;
    }
    return count == usable.length ? usable : Arrays.copyOf(usable, count);
  }

  private byte standardise(double[][] rows, int column) {
    double squares = rotate(rows, column, 1);
    if (!(squares > 1e-200 && squares < 1e200)) {
      double largest = 0;
      for (double[] row : rows) {
        largest = Math.max(largest, Math.abs(row[column]));
      }
      // A power of two changes no digit, and brings the squares into range.
      squares = rotate(rows, column, Math.scalb(1.0, -Math.getExponent(largest)));
      if (!(squares > 0 && Double.isFinite(largest))) {
        return 0;
      }
    }
    int first = column * dimension;
    double sign = Math.copySign(1, coordinates[first + dimension - 1]);
    double scale = sign / Math.sqrt(squares);
    for (int t = 0; t < dimension; t++) {
      coordinates[first + t] *= scale;
      rounded[first + t] = (float) coordinates[first + t];
    }
    return (byte) sign;
  }

  /** Writes a column's Helmert contrasts and returns the sum of their squares. */
  private double rotate(double[][] rows, int column, double scale) {
    double origin = rows[0][column] * scale; // a large offset cancels here, exactly
    int before = column * dimension - 1;
    double sum = 0;
    double count = 1;
    double squares = 0;
    for (int t = 1; t < rows.length; t++) {
      double x = rows[t][column] * scale - origin;
      double contrast = (sum - count * x) * weights[t];
      coordinates[before + t] = contrast;
      squares += contrast * contrast;
      sum += x;
      count++;
    }
    return squares;
  }

  /**
   * Returns the gap of two columns, negated (0 too) when their folded vectors point in opposite
   * directions. The order of the two does not change a bit of it.
   */
  double signedGap(int a, int b) {
    int u = a * dimension;
    int v = b * dimension;
    double apart = 0;
    double opposed = 0;
    for (int t = 0; t < dimension; t++) {
      double difference = coordinates[u + t] - coordinates[v + t];
      double sum = coordinates[u + t] + coordinates[v + t];
      apart += difference * difference;
      opposed += sum * sum;
    }
    double half = Math.min(apart, opposed) / 2;
    double gap = half < LEAST_GAP ? 0 : Math.min(half, 1);
    return opposed < apart ? -gap : gap;
  }

  /** Returns whether just one of two columns was negated by folding. */
  boolean foldedApart(int a, int b) {
    return signs[a] != signs[b];
  }

  /** Returns a distance that no coordinate of a pair with at most this gap can differ by. */
  static double radius(double gap) {
    return Math.sqrt(2 * Math.max(gap, LEAST_GAP)) * (1 + 1e-9);
  }
}
