package org.corrwatch.bench.evaluation;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Plain statistics of a table's columns, which pass over missing cells. */
final class ColumnSummary {
  private ColumnSummary() {}

  static double mean(double[][] rows, int j) {
    return Arrays.stream(rows)
        .mapToDouble(row -> row[j])
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }

  static double deviation(double[][] rows, int j) {
    double mean = mean(rows, j);
    return Math.sqrt(
        Arrays.stream(rows)
            .mapToDouble(row -> Math.pow(row[j] - mean, 2))
            .filter(Double::isFinite)
            .average()
            .orElse(0));
  }

  /** Returns each row less the one before it; the first row of steps is missing. */
  static double[][] steps(double[][] rows) {
    double[][] steps = new double[rows.length][rows[0].length];
    Arrays.fill(steps[0], Double.NaN);
    for (int t = 1; t < rows.length; t++) {
      for (int j = 0; j < rows[t].length; j++) {
        steps[t][j] = rows[t][j] - rows[t - 1][j];
      }
    }
    return steps;
  }

  /** Returns the correlation matrix, with 0 for a constant column. */
  static DMatrixRMaj correlations(double[][] rows) {
    DMatrixRMaj standard = new DMatrixRMaj(rows[0].length, rows.length);
    for (int j = 0; j < standard.numRows; j++) {
      double mean = mean(rows, j);
      double norm = deviation(rows, j) * Math.sqrt(rows.length);
      for (int t = 0; t < rows.length; t++) {
        double value = (rows[t][j] - mean) / norm;
        standard.set(j, t, Double.isFinite(value) ? value : 0);
      }
    }
    DMatrixRMaj correlations = new DMatrixRMaj(standard.numRows, standard.numRows);
    CommonOps_DDRM.multOuter(standard, correlations);
    return correlations;
  }
}
