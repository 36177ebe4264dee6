package org.corrwatch.internal.paper;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.search.PairSearch;
import org.corrwatch.internal.search.Pairs;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Finds each of very many variables' k closest partners in a few batches. */
final class Neighbours {
  private final int k;
  private final Workers workers;

  Neighbours(int k, Workers workers) {
    this.k = k;
    this.workers = workers;
  }

  /**
   * Searches after flattening the common factors, which would otherwise decide every variable's
   * closest partner. The groups are drawn anew from each seed.
   */
  int[][] closest(List<Prepared> batches, long seed) {
    DMatrixRMaj rows = stack(batches);
    whiten(rows);
    SplittableRandom random = new SplittableRandom(seed);
    int[] order = new int[rows.numCols];
    for (int j = 0; j < order.length; j++) {
      int swapped = order.length > Screening.GROUP ? random.nextInt(j + 1) : j;
      order[j] = order[swapped];
      order[swapped] = j;
    }
    return search(rows, order);
  }

  /** Leaves out each batch's last row, which the others imply because they sum to 0. */
  private static DMatrixRMaj stack(List<Prepared> batches) {
    int n = batches.get(0).rows().length;
    int each = batches.size() == 1 ? n : n - 1;
    int p = batches.get(0).missing().length;
    DMatrixRMaj rows = new DMatrixRMaj(Math.min(Screening.MOST_ROWS, batches.size() * each), p);
    for (int t = 0; t < rows.numRows; t++) {
      float[] row = batches.get(t / each).rows()[t % each];
      for (int j = 0; j < p; j++) {
        rows.data[t * p + j] = row[j];
      }
    }
    return rows;
  }

  /** Makes the rows orthonormal, so that no direction in time holds more than its share. */
  private static void whiten(DMatrixRMaj rows) {
    int n = rows.numRows;
    DMatrixRMaj gram = CommonOps_DDRM.multTransB(rows, rows, null);
    double ridge = 1e-4 * CommonOps_DDRM.trace(gram) / n;
    for (int t = 0; t < n; t++) {
      gram.add(t, t, ridge);
    }
    var cholesky = DecompositionFactory_DDRM.chol(n, true);
    if (cholesky.decompose(gram)) {
      TriangularSolver_DDRM.solveL(cholesky.getT(null).data, rows.data, n, rows.numCols);
    }
  }

  private int[][] search(DMatrixRMaj rows, int[] order) {
    int p = order.length;
    int groups = (p + Screening.GROUP - 1) / Screening.GROUP;
    int[][] partners = new int[p][];
    for (int group = 0; group < groups; group++) {
      int from = (int) ((long) group * p / groups);
      int size = (int) ((group + 1L) * p / groups) - from;
      double[][] some = new double[rows.numRows][size];
      for (int t = 0; t < some.length; t++) {
        int row = t;
        Arrays.setAll(some[t], j -> rows.unsafe_get(row, order[from + j]));
      }
      PairSearch search = new PairSearch(some.length, size, workers);
      search.load(some, new BitSet());
      List<Pairs> nearest = search.nearest(k);
      for (int j = 0; j < size; j++) {
        Pairs pairs = nearest.get(j);
        int[] own = new int[pairs.size()];
        for (int rank = 0; rank < own.length; rank++) {
          own[rank] = order[from + pairs.first(rank) + pairs.second(rank) - j];
        }
        partners[order[from + j]] = own;
      }
    }
    return partners;
  }
}
