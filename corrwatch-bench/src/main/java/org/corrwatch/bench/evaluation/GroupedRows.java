package org.corrwatch.bench.evaluation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** Gaussian rows, and what plants, sensors and historians do to them. */
final class GroupedRows {
  private static final int GROUP = 4;

  final double[][] values;
  private final SplittableRandom random;

  GroupedRows(int n, int p, SplittableRandom random) {
    this.random = random;
    values = new double[n][p];
    map(x -> random.nextGaussian());
  }

  private GroupedRows map(DoubleUnaryOperator change) {
    Arrays.stream(values).forEach(row -> Arrays.setAll(row, j -> change.applyAsDouble(row[j])));
    return this;
  }

  /** Gives each group a factor with this weight. The first variable leaves its group at a row. */
  GroupedRows tie(double weight, int leaves) {
    for (double[] row : values) {
      double factor = 0;
      for (int j = 0; j < row.length; j++) {
        factor = j % GROUP == 0 ? random.nextGaussian() : factor;
        row[j] = weight * factor + Math.sqrt(1 - weight * weight) * row[j];
      }
    }
    return loosen(0, leaves, values.length);
  }

  GroupedRows loosen(int j, int from, int to) {
    for (int t = from; t < Math.min(to, values.length); t++) {
      values[t][j] = random.nextGaussian();
    }
    return this;
  }

  GroupedRows follow(int j, int leader, double r, int from, int to) {
    for (int t = from; t < Math.min(to, values.length); t++) {
      values[t][j] = r * values[t][leader] + Math.sqrt(1 - r * r) * values[t][j];
    }
    return this;
  }

  /** Adds a factor to all variables from a row on. */
  GroupedRows share(double weight, int from) {
    for (int t = from; t < values.length; t++) {
      double[] row = values[t];
      double factor = weight * random.nextGaussian();
      Arrays.setAll(row, j -> row[j] + factor);
    }
    return this;
  }

  GroupedRows smooth(double memory) {
    return smooth(memory, 1);
  }

  GroupedRows smooth(double memory, int from) {
    for (int t = from; t < values.length; t++) {
      for (int j = 0; j < values[t].length; j++) {
        values[t][j] = memory * values[t - 1][j] + Math.sqrt(1 - memory * memory) * values[t][j];
      }
    }
    return this;
  }

  GroupedRows blur(double noise) {
    return map(x -> x + noise * random.nextGaussian());
  }

  GroupedRows round(double step) {
    return map(x -> step * Math.rint(x / step));
  }

  /** Replaces all by counts that are 1 with this chance. */
  GroupedRows count(double chance) {
    return map(x -> random.nextDouble() < chance ? 1 : 0);
  }

  /** Makes levels and moves grow with a load, over noise that does not. */
  GroupedRows load(IntToDoubleFunction load) {
    for (int t = 0; t < values.length; t++) {
      double[] row = values[t];
      double now = load.applyAsDouble(t);
      Arrays.setAll(row, j -> now * (20 + 2 * row[j]));
    }
    return blur(0.6);
  }

  /** Turns the machine off. Its sensors read a far level (0), the last value (1) or noise (2). */
  GroupedRows idle(int from, int to, int reading) {
    double[] last = values[from - 1];
    for (int t = from; t < Math.min(to, values.length); t++) {
      Arrays.setAll(
          values[t], j -> reading == 1 ? last[j] : -40 + 0.025 * reading * random.nextGaussian());
    }
    return this;
  }

  GroupedRows hold(int j, int every) {
    for (int t = 0; t < values.length; t++) {
      values[t][j] = values[t - t % every][j];
    }
    return this;
  }

  GroupedRows delay(int j, int rows) {
    for (int t = values.length - 1; t >= rows; t--) {
      values[t][j] = values[t - rows][j];
    }
    return this;
  }

  /** Keeps a point when it is this far from the last kept one, and draws lines between them. */
  GroupedRows compress(double deadband) {
    for (int j = 0; j < values[0].length; j++) {
      int kept = 0;
      for (int t = 1; t < values.length; t++) {
        double rise = values[t][j] - values[kept][j];
        if (Math.abs(rise) > deadband) {
          for (int between = kept + 1; between < t; between++) {
            values[between][j] = values[kept][j] + rise * (between - kept) / (t - kept);
          }
          kept = t;
        }
      }
    }
    return this;
  }
}
