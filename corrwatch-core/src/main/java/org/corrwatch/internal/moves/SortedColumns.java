package org.corrwatch.internal.moves;

import java.util.Arrays;

/**
 * Sorts many short columns at once. Each step of a sorting network is a loop over the columns
 * without a branch, which the compiler turns into vector instructions.
 */
final class SortedColumns {
  /** Longer columns are sorted one by one. */
  private static final int MOST_NETWORKED = 64;

  /** By rank, then by column. */
  private final double[][] cells;

  private final int[] network;

  SortedColumns(int rows, int columns) {
    cells = new double[rows][columns];
    network = rows <= MOST_NETWORKED ? network(rows) : new int[0];
  }

  /** Returns the places that Batcher's odd-even merge sort compares, two by two. */
  private static int[] network(int n) {
    int[] places = new int[n * n];
    int count = 0;
    for (int run = 1; run < n; run *= 2) {
      for (int gap = run; gap > 0; gap /= 2) {
        for (int from = gap % run; from + gap < n; from += 2 * gap) {
          for (int i = from; i < from + gap && i + gap < n; i++) {
            if (i / (2 * run) == (i + gap) / (2 * run)) {
              places[count++] = i;
              places[count++] = i + gap;
            }
          }
        }
      }
    }
    return Arrays.copyOf(places, count);
  }

  /** Returns a row, to be filled with values that are not NaN. */
  double[] row(int row) {
    return cells[row];
  }

  double get(int rank, int column) {
    return cells[rank][column];
  }

  void sort() {
    for (int k = 0; k < network.length; k += 2) {
      order(cells[network[k]], cells[network[k + 1]]);
    }
    if (network.length == 0) {
      double[] column = new double[cells.length];
      for (int j = 0; j < cells[0].length; j++) {
        for (int row = 0; row < column.length; row++) {
          column[row] = cells[row][j];
        }
        Arrays.sort(column);
        for (int row = 0; row < column.length; row++) {
          cells[row][j] = column[row];
        }
      }
    }
  }

  private static void order(double[] lower, double[] upper) {
    for (int j = 0; j < lower.length; j++) {
      double a = lower[j];
      double b = upper[j];
      lower[j] = Math.min(a, b);
      upper[j] = Math.max(a, b);
    }
  }
}
