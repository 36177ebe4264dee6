package org.corrwatch.internal.band;

import org.corrwatch.internal.baseline.Errors;

/** What the variables add up to in each row of a batch. */
final class RowSums {
  /** A row's size is pooled with this many typical cells, as a few variables cannot tell it. */
  private static final double TYPICAL_CELLS = 10;

  private final double[] squares;
  private final int[] cells;
  private int moving;
  private int stepping;

  /** Of the plain moves: those that are neither centred on their batch nor scaled by it. */
  final double[] plainSums;

  final double[] plainSquares;
  final int[] plainCells;

  RowSums(int n) {
    squares = new double[n];
    cells = new int[n];
    plainSums = new double[n];
    plainSquares = new double[n];
    plainCells = new int[n];
  }

  void count(boolean moves, boolean steps) {
    moving += moves ? 1 : 0;
    stepping += steps ? 1 : 0;
  }

  /** Returns whether so many variables stepped that the others will have too, if less plainly. */
  boolean stepped() {
    return stepping > 1 && 3 * stepping > moving;
  }

  void add(int row, double move) {
    squares[row] += move * move;
    cells[row]++;
  }

  void addPlain(int row, double move) {
    plainSums[row] += move;
    plainSquares[row] += move * move;
    plainCells[row]++;
  }

  void add(RowSums other) {
    moving += other.moving;
    stepping += other.stepping;
    for (int t = 0; t < cells.length; t++) {
      squares[t] += other.squares[t];
      cells[t] += other.cells[t];
      plainSums[t] += other.plainSums[t];
      plainSquares[t] += other.plainSquares[t];
      plainCells[t] += other.plainCells[t];
    }
  }

  /** Returns weights that even out the rows, so that a jump of everything counts as one row. */
  float[] weights() {
    int n = cells.length;
    double[] sizes = new double[n];
    int rows = 0;
    for (int t = 0; t < n; t++) {
      if (cells[t] > 0) {
        sizes[rows++] = squares[t] / cells[t];
      }
    }
    double typical = rows == 0 ? 0 : Errors.median(sizes, rows);
    float[] weights = new float[n];
    for (int t = 0; t < n; t++) {
      double size = (squares[t] / typical + TYPICAL_CELLS) / (cells[t] + TYPICAL_CELLS);
      weights[t] = typical > 1e-6 ? (float) (1 / Math.sqrt(size)) : 1;
    }
    return weights;
  }

  /**
   * Weighs and centres the moves at a slot, and makes unknown ones 0. The mean is weighted too, or
   * a wild row would leave a common offset in all the others.
   */
  static void weigh(MoveHistory track, int slot, float[] weights) {
    float[] moves = track.moves;
    int first = slot * track.n;
    float sum = 0;
    float total = 0;
    for (int t = 0; t < weights.length; t++) {
      if (!Float.isNaN(moves[first + t])) {
        sum += weights[t] * weights[t] * moves[first + t];
        total += weights[t] * weights[t];
      }
    }
    float mean = sum / total;
    for (int t = 0; t < weights.length; t++) {
      moves[first + t] = Float.isNaN(moves[first + t]) ? 0 : weights[t] * (moves[first + t] - mean);
    }
    track.squares[slot] = track.product(track, slot);
  }
}
