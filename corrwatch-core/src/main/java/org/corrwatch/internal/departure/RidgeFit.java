package org.corrwatch.internal.departure;

import static org.corrwatch.internal.departure.DepartureConstants.RIDGE;
import static org.corrwatch.internal.departure.FitSample.FOLDS;

import java.util.Arrays;
import org.corrwatch.internal.departure.FitSample.Standardised;
import org.jspecify.annotations.Nullable;

/**
 * Ridge regression of a variable on its partners, over the rows that all of them have. Its sums are
 * kept by folds of the sample, so that a fit without one fold costs little more.
 */
final class RidgeFit {
  private final FitSample sample;
  private final int[] terms;

  /** For each fold, the lower triangle of products of the terms and, last, a column of ones. */
  private final double[][] products = new double[FOLDS][];

  /** Takes the variable and then its partners. */
  RidgeFit(FitSample sample, int[] terms) {
    this.sample = sample;
    this.terms = terms;
    int k = terms.length;
    Arrays.setAll(products, fold -> new double[place(k + 1, 0)]);
    for (int term : terms) {
      if (sample.column(term).scale() == 0) {
        return;
      }
    }
    float[][] columns = completeRows();
    for (int fold = 0; fold < FOLDS; fold++) {
      for (int a = 0; a <= k; a++) {
        for (int b = 0; b <= a; b++) {
          products[fold][place(a, b)] =
              FitSample.dot(columns[a], columns[b], sample.edge(fold), sample.edge(fold + 1));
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
    double[] c = new double[place(k + 1, 0)];
    for (int fold = 0; fold < FOLDS; fold++) {
      for (int i = 0; i < c.length && fold != omitted; i++) {
        c[i] += products[fold][i];
      }
    }
    double n = c[place(k, k)];
    if (n < FitSample.LEAST_ROWS) {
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
    double variance = 0;
    for (int a = 0; a < k; a++) {
      for (int b = 0; b < k; b++) {
        variance += weights[a] * weights[b] * c[place(a, b)];
      }
    }
    double spread = Math.sqrt(Math.max(variance, 1e-4 * c[0]));
    // A wandering residual is measured by its recent moves, as prices and their swings both drift.
    double unit = sample.isOfMoves() ? spread : 1;
    double[] factors = new double[k];
    double[] closeness = new double[k];
    double offset = 0;
    for (int a = 0; a < k; a++) {
      Standardised column = sample.column(terms[a]);
      factors[a] = weights[a] / unit / column.scale();
      closeness[a] = c[place(a, 0)] / Math.sqrt(c[0] * Math.max(1e-9, c[place(a, a)]));
      offset += factors[a] * column.centre() + weights[a] / unit * c[place(k, a)];
    }
    return new Relation(
        terms, factors, closeness, offset, spread / unit, 1 - variance / c[0], sample.isOfMoves());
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
