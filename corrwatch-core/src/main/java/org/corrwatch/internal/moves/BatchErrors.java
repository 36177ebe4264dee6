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

  /**
   * 1 where the error is known, and where the variable also had a new value; otherwise 0. They are
   * written only if it did not move on every row, of this batch or the last.
   */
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

  private final double[][] given;
  private final double[] leastSteps;
  private final SortedColumns sorted;
  private final double[] caps;
  private final double[] sizes;
  private final double[] squares;

  BatchErrors(int n, int variables) {
    values = new double[n][variables];
    known = new double[n][variables];
    moved = new double[n][variables];
    given = new double[n][variables];
    leastSteps = new double[variables];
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
    int n = batch.length;
    Arrays.fill(leastSteps, 1);
    for (int t = 0; t < n; t++) {
      int present = Math.max(0, Math.min(last.length, batch[t].length - column));
      System.arraycopy(batch[t], Math.min(column, batch[t].length), given[t], 0, present);
      Arrays.fill(given[t], present, last.length, Double.NaN);
      double[] one = t > 0 ? given[t - 1] : last;
      predict(
          given[t],
          first,
          one,
          second,
          t > 1 ? given[t - 2] : t > 0 ? last : beforeLast,
          values[t]);
      inspect(given[t], one, values[t], leastSteps);
      System.arraycopy(values[t], 0, sorted.row(t), 0, last.length);
    }
    advance();
    sorted.sort();
    findCentres();
    Arrays.fill(sizes, 0);
    Arrays.fill(squares, 0);
    for (int t = 0; t < n; t++) {
      centre(values[t], centres, known[t]);
      addSizes(values[t], moved[t], caps, sizes);
      addSquares(values[t], inverseScales, squares);
    }
  }

  /** Moves each variable's latest values on, and does over those that are not as most are. */
  private void advance() {
    int n = given.length;
    for (int j = 0; j < last.length; j++) {
      if (!(leastSteps[j] > 0) || movedRows[j] < n) {
        predictAlone(j);
      } else {
        beforeLast[j] = given[n - 2][j];
        last[j] = given[n - 1][j];
      }
    }
  }

  private void findCentres() {
    for (int j = 0; j < centres.length; j++) {
      int rows = knownRows[j];
      centres[j] = rows == 0 ? 0 : sorted.get((rows - 1) / 2, j) / 2 + sorted.get(rows / 2, j) / 2;
      caps[j] = movedRows[j] == 0 ? 0 : largestBut(j, (movedRows[j] + 6) / 10);
    }
  }

  private static void predict(
      double[] row, double[] first, double[] one, double[] second, double[] two, double[] errors) {
    for (int j = 0; j < errors.length; j++) {
      errors[j] = row[j] - first[j] * one[j] - second[j] * two[j];
    }
  }

  /** Leaves 0 where a value repeats, and NaN where an error is not finite. */
  private static void inspect(double[] row, double[] before, double[] errors, double[] least) {
    for (int j = 0; j < least.length; j++) {
      least[j] = Math.min(least[j], Math.abs(row[j] - before[j]) + 0 * errors[j]);
    }
  }

  /**
   * Does one variable over, with a mind to repeats and gaps. Across a gap the last values seen
   * stand in, so that sparse series lose no more rows.
   */
  private void predictAlone(int j) {
    double one = last[j];
    double two = beforeLast[j];
    int knownCount = 0;
    int movedCount = 0;
    for (int t = 0; t < given.length; t++) {
      double value = given[t][j];
      double error = value - first[j] * one - second[j] * two;
      boolean finite = Math.abs(error) <= Double.MAX_VALUE;
      int moves = finite && value != one ? 1 : 0;
      values[t][j] = finite ? error : 0;
      sorted.row(t)[j] = finite ? error : Double.POSITIVE_INFINITY;
      known[t][j] = finite ? 1 : 0;
      moved[t][j] = moves;
      knownCount += finite ? 1 : 0;
      movedCount += moves;
      if (Math.abs(value) <= Double.MAX_VALUE) {
        two = Double.isNaN(one) ? value : one;
        one = value;
      }
    }
    last[j] = one;
    beforeLast[j] = two;
    knownRows[j] = knownCount;
    movedRows[j] = movedCount;
  }

  /** Makes a variable's errors unknown. */
  void blank(int j) {
    for (int t = 0; t < given.length; t++) {
      known[t][j] = 0;
      values[t][j] = 0;
    }
    knownRows[j] = 0;
    movedRows[j] = 0;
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
