package org.corrwatch.internal.evidence.level;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Ridge regression of a variable on its partners, over the rows that all of them have. Its sums are
 * kept by folds of the sample, so that a fit without one fold costs little more.
 */
final class RidgeFit {
  /** Shrinks the weights. With less, near copies make residuals that any flicker upsets. */
  static final double RIDGE = 0.02;

  private final FitSample sample;
  private final Profile own;
  private final Basis basis;
  private final int[] terms;

  /** For each fold, the lower triangle of products of the terms and, last, a column of ones. */
  private final double[][] products = new double[FitSample.FOLDS][];

  /** Takes the variable and then its partners. */
  RidgeFit(FitSample sample, Profile own, Basis basis, int[] terms) {
    this.own = own;
    this.basis = basis;
    this.sample = sample;
    this.terms = terms;
    int k = terms.length;
    Arrays.setAll(products, fold -> new double[place(k + 1, 0)]);
    for (int term : terms) {
      if (sample.column(term, basis).scale() == 0) {
        return;
      }
    }
    float[][] columns = completeRows();
    for (int fold = 0; fold < FitSample.FOLDS; fold++) {
      for (int a = 0; a <= k; a++) {
        for (int b = 0; b <= a; b++) {
          products[fold][place(a, b)] =
              Column.dot(columns[a], columns[b], sample.edge(fold), sample.edge(fold + 1));
        }
      }
    }
  }

  private static int place(int a, int b) {
    return a >= b ? a * (a + 1) / 2 + b : b * (b + 1) / 2 + a;
  }

  /** Returns the terms and a column of ones, all with 0 in the rows where any term is missing. */
  private float[][] completeRows() {
    float[][] columns = new float[terms.length + 1][];
    float[] ones = new float[sample.size()];
    Arrays.fill(ones, 1);
    boolean holes = false;
    for (int a = 0; a < terms.length; a++) {
      Column column = sample.column(terms[a], basis);
      columns[a] = column.values();
      for (int i = 0; i < ones.length && !column.complete(); i++) {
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
    double[] c = new double[place(k + 1, 0)];
    for (int fold = 0; fold < FitSample.FOLDS; fold++) {
      for (int i = 0; i < c.length && fold != omitted; i++) {
        c[i] += products[fold][i];
      }
    }
    double n = c[place(k, k)];
    if (n < Column.LEAST_ROWS) {
      return null;
    }
    for (int i = 0; i < c.length; i++) {
      c[i] /= n;
    }
    for (int a = 0; a < k; a++) {
      for (int b = 0; b <= a; b++) {
        c[place(a, b)] -= c[place(k, a)] * c[place(k, b)];
      }
    }
    return c[0] < 1e-6 ? null : relation(c, solve(c, k));
  }

  /** Takes the covariances, with the means in the last row, and the residual's weights. */
  private Relation relation(double[] c, double[] weights) {
    int k = terms.length;
    // The ridge only shares the weight out. Shrunk as a whole, it would part levels that go far.
    double along = 0;
    double implied = Double.MIN_NORMAL;
    for (int a = 1; a < k; a++) {
      along -= weights[a] * c[place(a, 0)];
      for (int b = 1; b < k; b++) {
        implied += weights[a] * weights[b] * c[place(a, b)];
      }
    }
    for (int a = 1; a < k; a++) {
      weights[a] *= along / implied;
    }
    double variance = 0;
    for (int a = 0; a < k; a++) {
      for (int b = 0; b < k; b++) {
        variance += weights[a] * weights[b] * c[place(a, b)];
      }
    }
    double spread = Math.sqrt(Math.max(variance, 1e-4 * c[0]));
    double unit = sample.column(terms[0], basis).scale();
    double[] slopes = new double[k - 1];
    double offset = 0;
    for (int a = 0; a < k; a++) {
      Column column = sample.column(terms[a], basis);
      double factor = weights[a] * unit / column.scale();
      offset += factor * column.centre() + weights[a] * unit * c[place(k, a)];
      if (a > 0) {
        slopes[a - 1] = -factor;
      }
    }
    int[] partners = Arrays.copyOfRange(terms, 1, k);
    double explained = 1 - variance / c[0];
    return new Relation(
        terms[0], own, basis, partners, slopes, offset, spread * unit, explained, 1);
  }

  /** Returns the residual's weights: 1 for the variable, and minus its regression on the others. */
  private static double[] solve(double[] covariances, int k) {
    double[] m = new double[k * k];
    for (int a = 1; a < k; a++) {
      for (int b = 0; b < k; b++) {
        m[a * k + b] = covariances[place(a, b)];
      }
      m[a * k + a] += RIDGE * Math.max(m[a * k + a], 1e-3);
    }
    for (int a = 1; a < k; a++) {
      for (int b = 1; b < k; b++) {
        double factor = b == a ? 0 : m[b * k + a] / m[a * k + a];
        for (int i = 0; i < k; i++) {
          m[b * k + i] -= factor * m[a * k + i];
        }
      }
    }
    double[] weights = new double[k];
    weights[0] = 1;
    for (int a = 1; a < k; a++) {
      weights[a] = -m[a * k] / m[a * k + a];
    }
    return weights;
  }
}
