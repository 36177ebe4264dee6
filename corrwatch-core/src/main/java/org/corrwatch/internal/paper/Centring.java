package org.corrwatch.internal.paper;

import java.util.Arrays;
import org.corrwatch.internal.state.Section;

/**
 * The preparation for independent variables, which keeps the paper's law exact: each batch is
 * centred, and each variable is divided by a constant. A scale that all variables share in a batch
 * is removed too, as the paper's elliptical model allows one.
 */
final class Centring {
  /** A variable takes a new constant when its scale leaves this range of log ratios. */
  private static final double GROWN = 2;

  private static final double SHRUNK = -5;

  private final int p;

  /** The log of each variable's constant, or NaN before it has moved. */
  private double[] logUnit;

  Centring(int p) {
    this.p = p;
    this.logUnit = new double[p];
    Arrays.fill(logUnit, Double.NaN);
  }

  Prepared prepare(double[][] batch) {
    Prepared prepared = new Prepared(batch.length, p);
    double[] logNorm = new double[p];
    double[] column = new double[batch.length];
    double shared = 0;
    int count = 0;
    for (int j = 0; j < p; j++) {
      logNorm[j] = unit(batch, j, column);
      if (Double.isNaN(logNorm[j])) {
        prepared.missing()[j] = 1;
        continue;
      }
      prepared.missing()[j] = (float) missing(batch, j) / batch.length;
      for (int t = 0; t < batch.length; t++) {
        prepared.rows()[t][j] = (float) column[t];
      }
      if (!Double.isNaN(logUnit[j])) {
        shared += (logNorm[j] - logUnit[j] - shared) / ++count;
      }
    }
    for (int j = 0; j < p; j++) {
      double ratio = logNorm[j] - shared - logUnit[j];
      if (ratio > SHRUNK && ratio < GROWN) {
        float scale = (float) Math.exp(ratio);
        for (float[] row : prepared.rows()) {
          row[j] *= scale;
        }
      } else if (!Double.isNaN(logNorm[j])) {
        logUnit[j] = logNorm[j] - shared;
      }
    }
    return prepared;
  }

  /** Writes a variable as a centred unit vector, and returns the log of its norm or NaN. */
  static double unit(double[][] batch, int j, double[] column) {
    int n = batch.length;
    int present = 0;
    double origin = Double.NaN; // subtracted first, so that a huge offset cancels exactly
    double largest = 0;
    double sum = 0;
    for (int t = 0; t < n; t++) {
      origin = Double.isFinite(origin) ? origin : batch[t][j];
      column[t] = batch[t][j] - origin;
      if (Double.isFinite(column[t])) {
        present++;
        sum += column[t];
        largest = Math.max(largest, Math.abs(column[t]));
      }
    }
    if (largest == 0 || !Double.isFinite(sum)) {
      return Double.NaN;
    }
    double squares = 0;
    for (int t = 0; t < n; t++) {
      column[t] = Double.isFinite(column[t]) ? (column[t] - sum / present) / largest : 0;
      squares += column[t] * column[t];
    }
    double norm = Math.sqrt(squares);
    for (int t = 0; t < n; t++) {
      column[t] /= norm;
    }
    return Math.log(largest) + Math.log(norm);
  }

  static int missing(double[][] batch, int j) {
    int missing = 0;
    for (double[] row : batch) {
      missing += Double.isFinite(row[j]) ? 0 : 1;
    }
    return missing;
  }

  void keep(Section section) {
    logUnit = section.keep("log units", logUnit);
  }
}
