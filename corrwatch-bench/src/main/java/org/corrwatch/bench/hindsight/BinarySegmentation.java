package org.corrwatch.bench.hindsight;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The textbook way to cut returns: split where two Gaussians with covariances of their own gain
 * most in likelihood, at every fifth row, for as long as the gain passes Schwarz's penalty.
 */
final class BinarySegmentation {
  private static final int STRIDE = 5;

  private BinarySegmentation() {}

  /**
   * Returns the first row, from 1, of each part but the first. The returns have a mean of about 0.
   */
  static List<Integer> cuts(double[][] returns) {
    List<Integer> cuts = new ArrayList<>();
    split(returns, 0, returns.length, cuts);
    return cuts;
  }

  private static void split(double[][] rows, int from, int to, List<Integer> cuts) {
    int p = rows[0].length;
    int shortest = Math.max(30, 2 * p);
    DMatrixRMaj whole = new DMatrixRMaj(p, p);
    for (int t = from; t < to; t++) {
      add(rows[t], whole);
    }
    double least = cost(whole, to - from) - (p * (p + 1) / 2.0 + 1) * Math.log(rows.length);
    int best = -1;
    DMatrixRMaj left = new DMatrixRMaj(p, p);
    for (int t = from; t <= to - shortest; t++) {
      if (t - from >= shortest && t % STRIDE == 0) {
        double cost =
            cost(left, t - from) + cost(CommonOps_DDRM.subtract(whole, left, null), to - t);
        best = cost < least ? t : best;
        least = Math.min(least, cost);
      }
      add(rows[t], left);
    }
    if (best > 0) {
      split(rows, from, best, cuts);
      cuts.add(best + 1);
      split(rows, best, to, cuts);
    }
  }

  private static void add(double[] row, DMatrixRMaj products) {
    for (int a = 0; a < row.length; a++) {
      for (int b = 0; b < row.length; b++) {
        products.data[a * row.length + b] += row[a] * row[b];
      }
    }
  }

  /** Returns n times the log of the determinant of the covariance. */
  private static double cost(DMatrixRMaj products, int n) {
    CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM();
    if (!cholesky.decompose(products.copy())) {
      return Double.POSITIVE_INFINITY;
    }
    double sum = 0;
    for (int j = 0; j < products.numRows; j++) {
      sum += 2 * Math.log(cholesky.getT().get(j, j)) - Math.log(n);
    }
    return n * sum;
  }
}
