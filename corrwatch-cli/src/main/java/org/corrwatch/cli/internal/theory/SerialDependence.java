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
    mean = new double[p];
    memory = new double[p];
    last = new double[p];
    Ratios all = new Ratios();
    Ratios[] each = new Ratios[p];
    for (int j = 0; j < p; j++) {
      each[j] = new Ratios();
      for (int from = 0;
          rows.size() - from >= Math.min(batch, rows.size());
          from += Math.min(batch, rows.size())) {
        double[] x = column(rows.subList(from, from + Math.min(batch, rows.size())), j);
        each[j].add(x);
        all.add(x);
      }
    }
    for (int j = 0; j < p; j++) {
      double[] x = column(rows, j);
      if ((all.matter() || each[j].matter()) && Double.isFinite(autocorrelation(x))) {
        mean[j] = Arrays.stream(x).sum() / x.length;
        memory[j] = autocorrelation(x);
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

  private static double[] column(List<double[]> rows, int j) {
    return rows.stream().mapToDouble(row -> row[j]).filter(Double::isFinite).toArray();
  }

  /** Returns one less half the ratio, which is NaN for a constant. */
  private static double autocorrelation(double[] x) {
    double mean = 0;
    for (double value : x) {
      mean += (value - x[0]) / x.length;
    }
    double deviations = mean * mean;
    double steps = 0;
    for (int i = 1; i < x.length; i++) {
      deviations += Math.pow(x[i] - x[0] - mean, 2);
      steps += Math.pow(x[i] - x[i - 1], 2);
    }
    return 1 - steps / deviations / 2;
  }

  private static final class Ratios {
    private double sum;
    private double values;

    void add(double[] x) {
      double autocorrelation = autocorrelation(x);
      if (Double.isFinite(autocorrelation)) {
        sum += x.length * autocorrelation;
        values += x.length;
      }
    }

    /** Returns whether their mean is both too large for chance and large enough to matter. */
    boolean matter() {
      return Math.abs(sum / values) > Math.max(HARMLESS, STANDARD_ERRORS / Math.sqrt(values));
    }
  }
}
