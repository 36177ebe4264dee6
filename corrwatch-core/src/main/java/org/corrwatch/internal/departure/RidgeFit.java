package org.corrwatch.internal.departure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.corrwatch.internal.departure.FitSample.Standardised;
import org.jspecify.annotations.Nullable;

/**
 * Ridge regression of a variable on its partners, over the rows that all of them have. Its sums are
 * kept by quarters of the sample, so that a fit without one quarter costs nothing more.
 */
final class RidgeFit {
  static final int FOLDS = 4;

  private final FitSample sample;
  private final int[] terms;

  /** For each fold, the lower triangle of products of the terms and, last, a column of ones. */
  private final double[][][] products;

  /** Takes the variable and then its partners. */
  RidgeFit(FitSample sample, int[] terms) {
    this.sample = sample;
    this.terms = terms;
    int k = terms.length;
    products = new double[FOLDS][k + 1][k + 1];
    if (Arrays.stream(terms).anyMatch(j -> sample.column(j).scale() == 0)) {
      return;
    }
    float[][] columns = completeRows();
    for (int fold = 0; fold < FOLDS; fold++) {
      for (int a = 0; a <= k; a++) {
        for (int b = 0; b <= a; b++) {
          products[fold][a][b] = FitSample.dot(columns[a], columns[b], edge(fold), edge(fold + 1));
        }
      }
    }
  }

  private int edge(int fold) {
    return fold * sample.size() / FOLDS;
  }

  /** Returns the history's row at which a fold begins. */
  long firstRow(int fold) {
    return sample.row(edge(fold));
  }

  /** Returns the terms and a column of ones, all with 0 in the rows where any term is missing. */
  private float[][] completeRows() {
    float[][] columns = new float[terms.length + 1][];
    float[] ones = new float[sample.size()];
    Arrays.fill(ones, 1);
    boolean holes = false;
    for (int a = 0; a < terms.length; a++) {
      Standardised column = sample.column(terms[a]);
      columns[a] = column.values();
      for (int i = 0; i < ones.length && !column.isComplete(); i++) {
        ones[i] = Float.isNaN(columns[a][i]) ? 0 : ones[i];
        holes = true;
      }
    }
    for (int a = 0; a < terms.length && holes; a++) {
      columns[a] = columns[a].clone();
      for (int i = 0; i < ones.length; i++) {
        columns[a][i] = ones[i] == 0 ? 0 : columns[a][i];
      }
    }
    columns[terms.length] = ones;
    return columns;
  }

  /** Returns the relation, or null if too few rows are complete. */
  @Nullable Relation relation() {
    return without(-1);
  }

  /** Returns the relation that the other folds give. */
  @Nullable Relation without(int omitted) {
    int k = terms.length;
    double[][] c = new double[k + 1][k + 1];
    for (int fold = 0; fold < FOLDS; fold++) {
      for (int a = 0; a <= k && fold != omitted; a++) {
        for (int b = 0; b <= a; b++) {
          c[a][b] += products[fold][a][b];
        }
      }
    }
    double n = c[k][k];
    double[] sums = c[k];
    if (n < FitSample.LEAST_ROWS) {
      return null;
    }
    for (int a = 0; a < k; a++) {
      for (int b = 0; b <= a; b++) {
        c[a][b] = (c[a][b] - sums[a] * sums[b] / n) / n;
        c[b][a] = c[a][b];
      }
    }
    if (c[0][0] < 1e-6) {
      return null;
    }
    double[] weights = solve(c, k);
    double variance = 0;
    for (int a = 0; a < k; a++) {
      for (int b = 0; b < k; b++) {
        variance += weights[a] * weights[b] * c[a][b];
      }
    }
    double spread = Math.sqrt(Math.max(variance, 1e-4 * c[0][0]));
    // A wandering residual is measured by its recent moves, as prices and their swings both drift.
    double unit = sample.isOfMoves() ? spread : 1;
    int[] order =
        IntStream.range(0, k)
            .boxed()
            .sorted(
                Comparator.comparingDouble(a -> a == 0 ? -1e9 : -Math.abs(weights[a] * c[0][a])))
            .mapToInt(a -> a)
            .toArray();
    int[] sorted = new int[k];
    double[] factors = new double[k];
    double[] closeness = new double[k];
    double offset = 0;
    for (int i = 0; i < k; i++) {
      int a = order[i];
      Standardised column = sample.column(terms[a]);
      sorted[i] = terms[a];
      factors[i] = weights[a] / unit / column.scale();
      closeness[i] = c[0][a] / Math.sqrt(c[0][0] * Math.max(1e-9, c[a][a]));
      offset += factors[i] * column.centre() + weights[a] / unit * sums[a] / n;
    }
    return new Relation(
        sorted,
        factors,
        closeness,
        offset,
        spread / unit,
        1 - variance / c[0][0],
        sample.isOfMoves());
  }

  /** Returns the residual's weights: 1 for the variable, and minus its regression on the others. */
  private static double[] solve(double[][] covariance, int k) {
    double[][] m = new double[k][];
    for (int a = 1; a < k; a++) {
      m[a] = covariance[a].clone();
      m[a][a] += K.ridge * Math.max(m[a][a], 1e-3);
    }
    for (int a = 1; a < k; a++) {
      for (int b = 1; b < k; b++) {
        double factor = b == a ? 0 : m[b][a] / m[a][a];
        for (int i = 0; i < k; i++) {
          m[b][i] -= factor * m[a][i];
        }
      }
    }
    double[] weights = new double[k];
    weights[0] = 1;
    for (int a = 1; a < k; a++) {
      weights[a] = -m[a][0] / m[a][a];
    }
    return weights;
  }
}
