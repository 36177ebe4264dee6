package org.corrwatch.internal.moves;

import java.util.Arrays;

/** What the variables add up to in each row of a batch. */
public final class RowSums {
  /** A row's size is pooled with this many typical cells, as a few variables cannot tell it. */
  private static final double TYPICAL_CELLS = 10;

  /**
   * A row is passed over if this share of the variables leap in it, and at least so many: it is an
   * event of their levels, such as a restart or counts that came late, and ties nothing together.
   */
  private static final double LEAPING = 0.75;

  private static final int FEWEST_LEAPS = 4;

  private final double[] squares;
  private final int[] cells;
  private final int[] leaps;
  private int moving;
  private int stepping;

  /** Of the plain moves: those that are neither centred on their batch nor scaled by it. */
  public final double[] plainSums;

  public final double[] plainSquares;
  public final int[] plainCells;

  public RowSums(int n) {
    squares = new double[n];
    cells = new int[n];
    leaps = new int[n];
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

  /** Adds the moves in a row that are known and counted, as ones among zeros say. */
  void add(int row, double[] moves, double[] known, double[] counted) {
    double sum = 0;
    double count = 0;
    int leaping = 0;
    for (int j = 0; j < moves.length; j++) {
      double square = moves[j] * moves[j] * counted[j];
      sum += square;
      count += known[j] * counted[j];
      leaping += square >= MoveBlock.CLIP * MoveBlock.CLIP ? 1 : 0;
    }
    leaps[row] += leaping;
    squares[row] += sum;
    cells[row] += (int) count;
  }

  /** Does the same for plain moves, which are 0 unless they count. */
  void addPlain(int row, double[] moves, double[] known, double[] counted) {
    double sum = 0;
    double sumOfSquares = 0;
    double count = 0;
    for (int j = 0; j < moves.length; j++) {
      sum += moves[j];
      sumOfSquares += moves[j] * moves[j];
      count += known[j] * counted[j];
    }
    plainSums[row] += sum;
    plainSquares[row] += sumOfSquares;
    plainCells[row] += (int) count;
  }

  void add(RowSums other) {
    moving += other.moving;
    stepping += other.stepping;
    for (int t = 0; t < cells.length; t++) {
      squares[t] += other.squares[t];
      cells[t] += other.cells[t];
      leaps[t] += other.leaps[t];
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
      boolean leap = leaps[t] >= FEWEST_LEAPS && leaps[t] > LEAPING * cells[t];
      weights[t] = leap ? 0 : typical > 1e-6 ? (float) (1 / Math.sqrt(size)) : 1;
    }
    return weights;
  }
}
