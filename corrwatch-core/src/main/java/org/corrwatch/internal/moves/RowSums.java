package org.corrwatch.internal.moves;

import java.util.Arrays;

/** What the variables add up to in each row of a batch. */
public final class RowSums {
  /** A row's size is pooled with this many typical cells, as a few variables cannot tell it. */
  private static final double TYPICAL_CELLS = 10;

  private final double[] squares;
  final int[] cells;
  private int moving;
  private int stepping;
  private int leaping;

  /** Of the plain moves: those that are neither centred on their batch nor scaled by it. */
  public final double[] plainSums;

  public final double[] plainSquares;
  public final int[] plainCells;

  public RowSums(int n) {
    squares = new double[n];
    cells = new int[n];
    plainSums = new double[n];
    plainSquares = new double[n];
    plainCells = new int[n];
  }

  void count(boolean moves, boolean steps, boolean leaps) {
    leaping += leaps ? 1 : 0;
    moving += moves ? 1 : 0;
    stepping += steps ? 1 : 0;
  }

  /**
   * Returns whether the batch holds an event of the levels, which ties nothing together. Either so
   * many variables stepped that the others will have too, or nearly all leapt, as when counts come
   * late.
   */
  boolean stepped() {
    return (stepping > 1 && 3 * stepping > moving) || (leaping > 3 && 4 * leaping > 3 * moving);
  }

  /**
   * Adds the moves in a row that count, as ones among zeros say, and its plain moves. The caller
   * counts the cells.
   */
  void add(int row, double[] moves, double[] counted, double[] plain) {
    double sum = 0;
    double plainSum = 0;
    double plainSquare = 0;
    for (int j = 0; j < moves.length; j++) {
      sum += moves[j] * moves[j] * counted[j];
      plainSum += plain[j];
      plainSquare += plain[j] * plain[j];
    }
    squares[row] += sum;
    plainSums[row] += plainSum;
    plainSquares[row] += plainSquare;
  }

  void add(RowSums other) {
    moving += other.moving;
    stepping += other.stepping;
    leaping += other.leaping;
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
    Arrays.sort(sizes, 0, rows);
    double typical = rows == 0 ? 0 : sizes[(rows - 1) / 2] / 2 + sizes[rows / 2] / 2;
    float[] weights = new float[n];
    for (int t = 0; t < n; t++) {
      double size = (squares[t] / typical + TYPICAL_CELLS) / (cells[t] + TYPICAL_CELLS);
      weights[t] = typical > 1e-6 ? (float) (1 / Math.sqrt(size)) : 1;
    }
    return weights;
  }
}
