package org.corrwatch.internal.moves;

import java.util.Arrays;

/**
 * Some variables' errors of prediction in one batch, and robust measures of them. Cells are by row,
 * then by variable, so that most loops can use vector instructions. Reused.
 */
final class BatchErrors {
  /** The share of the variance that a step must explain. */
  private static final double STEP_SHARE = 0.8;

  /** The variance, in squared usual scales, below which no step is looked for. */
  private static final double STEP_VARIANCE = 4;

  /** Less their median, and 0 where unknown. */
  final double[][] values;

  /** 1 where the error is known, and where the variable also had a new value; otherwise 0. */
  final double[][] known;

  final double[][] moved;

  /** By variable, how many rows those are, and the median. */
  final int[] knownRows;

  final int[] movedRows;
  final double[] centres;

  /** By variable, its filter's coefficients and 1 over its usual scale, or 0. To be set first. */
  final double[] first;

  final double[] second;
  final double[] inverseScales;

  /** Its latest two values: to be set to those before the batch, and then those in it. */
  final double[] last;

  final double[] beforeLast;

  private final SortedColumns sorted;
  private final double[] caps;
  private final double[] sizes;
  private final double[] squares;

  BatchErrors(int n, int variables) {
    values = new double[n][variables];
    known = new double[n][variables];
    moved = new double[n][variables];
    sorted = new SortedColumns(n, variables);
    knownRows = new int[variables];
    movedRows = new int[variables];
    centres = new double[variables];
    first = new double[variables];
    second = new double[variables];
    inverseScales = new double[variables];
    last = new double[variables];
    beforeLast = new double[variables];
    caps = new double[variables];
    sizes = new double[variables];
    squares = new double[variables];
  }

  /** Takes a batch, in which the variables are the columns from some one on. */
  void take(double[][] batch, int column) {
    Arrays.fill(knownRows, batch.length);
    Arrays.fill(movedRows, batch.length);
    for (int t = 0; t < batch.length; t++) {
      int present = Math.max(0, Math.min(last.length, batch[t].length - column));
      System.arraycopy(batch[t], Math.min(column, batch[t].length), values[t], 0, present);
      Arrays.fill(values[t], present, last.length, Double.NaN);
      Arrays.fill(known[t], 1);
      Arrays.fill(moved[t], 1);
      predict(t, values[t], sorted.row(t));
    }
    sorted.sort();
    for (int j = 0; j < centres.length; j++) {
      int rows = knownRows[j];
      centres[j] = rows == 0 ? 0 : sorted.get((rows - 1) / 2, j) / 2 + sorted.get(rows / 2, j) / 2;
      caps[j] = movedRows[j] == 0 ? 0 : largestBut(j, (movedRows[j] + 6) / 10);
    }
    Arrays.fill(sizes, 0);
    Arrays.fill(squares, 0);
    for (int t = 0; t < batch.length; t++) {
      centre(values[t], centres, known[t]);
      addSizes(values[t], moved[t], caps, sizes);
      addSquares(values[t], inverseScales, squares);
    }
  }

  /** Across a gap the last values seen stand in, so that sparse series lose no more rows. */
  private void predict(int t, double[] cells, double[] sortable) {
    double[] one = last;
    double[] two = beforeLast;
    for (int j = 0; j < cells.length; j++) {
      double value = cells[j];
      double before = one[j];
      double error = value - first[j] * before - second[j] * two[j];
      cells[j] = error;
      sortable[j] = error;
      if (Double.isFinite(error) && value != before) {
        two[j] = before;
        one[j] = value;
      } else {
        passOver(t, j, value);
      }
    }
  }

  /** Notes a value that repeats, or whose error is unknown. */
  private void passOver(int t, int j, double value) {
    moved[t][j] = 0;
    movedRows[j]--;
    if (!Double.isFinite(values[t][j])) {
      known[t][j] = 0;
      knownRows[j]--;
      values[t][j] = 0;
      sorted.row(t)[j] = Double.POSITIVE_INFINITY;
    }
    if (Double.isFinite(value)) {
      beforeLast[j] = Double.isNaN(last[j]) ? value : last[j];
      last[j] = value;
    }
  }

  private static void centre(double[] values, double[] centres, double[] known) {
    for (int j = 0; j < values.length; j++) {
      values[j] = (values[j] - centres[j]) * known[j];
    }
  }

  private static void addSizes(double[] values, double[] moved, double[] caps, double[] sums) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += moved[j] * Math.min(Math.abs(values[j]), caps[j]);
    }
  }

  private static void addSquares(double[] values, double[] factors, double[] sums) {
    for (int j = 0; j < sums.length; j++) {
      double value = values[j] * factors[j];
      sums[j] += value * value;
    }
  }

  /** Returns the size that is left largest when so many of a variable's largest are set aside. */
  double largestBut(int j, int aside) {
    double centre = centres[j];
    int low = 0;
    int high = knownRows[j] - 1;
    for (int left = aside; left > 0; left--) {
      int lower = centre - sorted.get(low, j) > sorted.get(high, j) - centre ? 1 : 0;
      low += lower;
      high -= 1 - lower;
    }
    return Math.max(centre - sorted.get(low, j), sorted.get(high, j) - centre);
  }

  /** Returns a variable's mean size on the rows that moved, the largest tenth pulled in. */
  double size(int j) {
    return movedRows[j] == 0 ? 0 : sizes[j] / movedRows[j];
  }

  /** Returns whether a variable's errors are unusually large for its scale. */
  boolean large(int j) {
    return squares[j] > STEP_VARIANCE * knownRows[j];
  }

  /**
   * Returns whether they are so because their level jumps within the batch. The largest is pulled
   * in, as a filter overshoots on the row of a jump.
   */
  boolean isStep(int j) {
    int rows = knownRows[j];
    double most = largestBut(j, 1) * inverseScales[j];
    double[] errors = new double[rows];
    double mean = 0;
    double variance = 0;
    for (int t = 0, count = 0; count < rows; t++) {
      if (known[t][j] > 0) {
        double error = Math.max(-most, Math.min(most, values[t][j] * inverseScales[j]));
        errors[count++] = error;
        mean += error / rows;
        variance += error * error / rows;
      }
    }
    variance -= mean * mean;
    double before = errors[0] - mean;
    for (int count = 2; count < rows - 1 && variance > STEP_VARIANCE; count++) {
      before += errors[count - 1] - mean;
      if (before * before / count / (rows - count) > STEP_SHARE * variance) {
        return true;
      }
    }
    return false;
  }
}
