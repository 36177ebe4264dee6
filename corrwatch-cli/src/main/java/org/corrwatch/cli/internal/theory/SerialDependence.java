package org.corrwatch.cli.internal.theory;

/**
 * Measures how much rows depend on the row before, which makes every p-value too small. It uses von
 * Neumann's ratio of squared steps to squared deviations, whose mean is 2 for independent rows of
 * any number.
 */
public final class SerialDependence {
  private static final double HARMLESS = 0.15;
  private static final int MOST_COLUMNS = 200;

  private double ratios;
  private double columns;
  private double values;

  /** Takes a batch. */
  public void add(double[][] rows) {
    int p = rows[0].length;
    for (int j = 0; j < p; j += 1 + p / MOST_COLUMNS) {
      double mean = 0;
      for (double[] row : rows) {
        mean += (row[j] - rows[0][j]) / rows.length;
      }
      double deviations = mean * mean;
      double steps = 0;
      for (int i = 1; i < rows.length; i++) {
        double deviation = rows[i][j] - rows[0][j] - mean;
        double step = rows[i][j] - rows[i - 1][j];
        deviations += deviation * deviation;
        steps += step * step;
      }
      if (Double.isFinite(steps / deviations)) {
        ratios += steps / deviations;
        columns++;
        values += rows.length;
      }
    }
  }

  /** Returns the typical correlation of a value with the one before. */
  public double autocorrelation() {
    return 1 - ratios / columns / 2;
  }

  /** Returns whether that is both too large for chance and large enough to matter. */
  public boolean matters() {
    return Math.abs(autocorrelation()) > Math.max(HARMLESS, 4 / Math.sqrt(values));
  }
}
