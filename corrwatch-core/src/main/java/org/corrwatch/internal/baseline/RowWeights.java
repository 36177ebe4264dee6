package org.corrwatch.internal.baseline;

/** Evens out a batch's rows, so that a moment at which everything jumps counts as one row. */
final class RowWeights {
  /** A row's size is pooled with this many typical cells, as a few variables cannot tell it. */
  private static final double TYPICAL_CELLS = 10;

  private RowWeights() {}

  /** Weighs and centres a batch in which missing cells are NaN, and makes those 0. */
  static void apply(Prepared batch) {
    weigh(batch);
    centre(batch);
  }

  private static void weigh(Prepared batch) {
    int n = batch.rows.length;
    int[] cells = new int[n];
    double[] squares = new double[n];
    double[] sizes = new double[n];
    int rows = 0;
    for (int t = 0; t < n; t++) {
      for (float value : batch.rows[t]) {
        if (!Float.isNaN(value)) {
          squares[t] += value * value;
          cells[t]++;
        }
      }
      if (cells[t] > 0) {
        sizes[rows++] = squares[t] / cells[t];
      }
    }
    double typical = rows == 0 ? 0 : Errors.median(sizes, rows);
    for (int t = 0; t < n && typical > 1e-6; t++) {
      double size = (squares[t] / typical + TYPICAL_CELLS) / (cells[t] + TYPICAL_CELLS);
      batch.weights[t] = (float) (1 / Math.sqrt(size));
    }
  }

  /** The mean is weighted too, or a wild row would leave a common offset in all the others. */
  private static void centre(Prepared batch) {
    int p = batch.doubt.length;
    float[] sums = new float[p];
    float[] totals = new float[p];
    for (int t = 0; t < batch.rows.length; t++) {
      float square = batch.weights[t] * batch.weights[t];
      float[] row = batch.rows[t];
      for (int j = 0; j < p; j++) {
        if (!Float.isNaN(row[j])) {
          sums[j] += square * row[j];
          totals[j] += square;
        }
      }
    }
    for (int t = 0; t < batch.rows.length; t++) {
      float[] row = batch.rows[t];
      for (int j = 0; j < p; j++) {
        row[j] = Float.isNaN(row[j]) ? 0 : batch.weights[t] * (row[j] - sums[j] / totals[j]);
      }
    }
  }
}
