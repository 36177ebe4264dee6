package org.corrwatch.cli.internal.theory;

import java.util.Arrays;
import java.util.List;

/**
 * Takes out of each value what the one before predicts, where rows depend on each other, as prices
 * and other levels do. Left in, that makes every p-value too small.
 *
 * <p>It is judged within batches, whose means may differ, by von Neumann's ratio of squared steps
 * to squared deviations. That has the mean 2 for independent rows of any number.
 */
public final class SerialDependence {
  private static final int ROWS = 200;
  private static final int MOST_CELLS = 1 << 20;

  private static final double HARMLESS = 0.15;
  private static final double STANDARD_ERRORS = 4.5;

  private final double[] mean;

  /** Each variable's coefficient on its last value, which is 0 if it is left as it is. */
  private final double[] memory;

  private final double[] last;
  private boolean begun;

  /** Judges the variables by their first rows, in batches of this size. */
  public SerialDependence(List<double[]> rows, int batch) {
    int p = rows.get(0).length;
    int size = Math.min(batch, rows.size());
    mean = new double[p];
    memory = new double[p];
    last = new double[p];
    Ratios all = new Ratios();
    Ratios[] each = new Ratios[p];
    Arrays.setAll(each, j -> new Ratios());
    for (int from = 0; from + size <= rows.size(); from += size) {
      Sums sums = new Sums(rows.subList(from, from + size));
      for (int j = 0; j < p; j++) {
        each[j].add(sums, j);
        all.add(sums, j);
      }
    }
    if (all.matter() || Arrays.stream(each).anyMatch(Ratios::matter)) {
      Sums whole = new Sums(rows);
      for (int j = 0; j < p; j++) {
        if ((all.matter() || each[j].matter()) && Double.isFinite(whole.autocorrelation(j))) {
          mean[j] = whole.first[j] + whole.sum[j] / whole.count[j];
          memory[j] = whole.autocorrelation(j);
        }
      }
    }
  }

  /** Returns how many rows to judge by, which for a very wide table is fewer. */
  public static int rowsFor(int variables) {
    return Math.min(ROWS, MOST_CELLS / variables);
  }

  /** Changes the next row in place. */
  public void remove(double[] row) {
    for (int j = 0; j < row.length; j++) {
      if (memory[j] != 0) {
        double deviation = row[j] - mean[j];
        // With nothing before it, a value is scaled to the size of the others' surprises.
        row[j] =
            begun && Double.isFinite(last[j])
                ? deviation - memory[j] * last[j]
                : deviation * Math.sqrt(1 - memory[j] * memory[j]);
        last[j] = deviation;
      }
    }
    begun = true;
  }

  /** Returns how many variables are changed. */
  public int changed() {
    return (int) Arrays.stream(memory).filter(coefficient -> coefficient != 0).count();
  }

  /**
   * By variable, sums over the values that are present, counted from the first so that no offset
   * cancels.
   */
  private static final class Sums {
    final int[] count;
    final double[] first;
    final double[] sum;
    private final double[] squares;
    private final double[] steps;
    private final double[] last;

    Sums(List<double[]> rows) {
      int p = rows.get(0).length;
      count = new int[p];
      first = new double[p];
      sum = new double[p];
      squares = new double[p];
      steps = new double[p];
      last = new double[p];
      rows.forEach(this::add);
    }

    private void add(double[] row) {
      for (int j = 0; j < row.length; j++) {
        if (Double.isFinite(row[j])) {
          first[j] = count[j]++ == 0 ? row[j] : first[j];
          double x = row[j] - first[j];
          sum[j] += x;
          squares[j] += x * x;
          steps[j] += (x - last[j]) * (x - last[j]);
          last[j] = x;
        }
      }
    }

    /** Returns one less half the ratio, which is NaN for a constant. */
    double autocorrelation(int j) {
      return 1 - steps[j] / (squares[j] - sum[j] * sum[j] / count[j]) / 2;
    }
  }

  private static final class Ratios {
    private double sum;
    private double values;

    void add(Sums sums, int j) {
      double autocorrelation = sums.autocorrelation(j);
      if (Double.isFinite(autocorrelation)) {
        sum += sums.count[j] * autocorrelation;
        values += sums.count[j];
      }
    }

    /** Returns whether their mean is both too large for chance and large enough to matter. */
    boolean matter() {
      return Math.abs(sum / values) > Math.max(HARMLESS, STANDARD_ERRORS / Math.sqrt(values));
    }
  }
}
