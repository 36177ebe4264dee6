package org.corrwatch.internal.evidence.level;

import java.util.Arrays;
import org.corrwatch.internal.intake.RowHistory;

/** Reads the size and the onset of a step from the rows themselves. */
final class Steps {
  /** The most rows by which counts come late. */
  private static final int LATE = 5;

  private Steps() {}

  /** Returns a variable's values in some rows. */
  static double[] values(RowHistory rows, int variable, long first, long last) {
    double[] values = new double[(int) Math.max(0, last - first + 1)];
    Arrays.setAll(values, i -> rows.at(variable, first + i));
    return values;
  }

  /** Returns the value that this share of those present are below, or NaN if there is none. */
  static double quantile(double[] values, double share) {
    return quantiles(values, share)[0];
  }

  static double[] quantiles(double[] values, double... shares) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).toArray();
    Arrays.sort(sorted);
    int last = sorted.length - 1;
    return Arrays.stream(shares)
        .map(share -> last < 0 ? Double.NaN : sorted[(int) Math.round(share * last)])
        .toArray();
  }

  /** Returns the median of the values from one place to before another. */
  static double median(double[] values, int from, int to) {
    return quantile(Arrays.copyOfRange(values, Math.max(0, from), Math.max(0, to)), 0.5);
  }

  /**
   * Returns how far a steady variable has lain since a row from what its partners imply, or else
   * from its centre. That is 0 for one that wanders, and NaN if it cannot be told.
   */
  static double since(Model model, int variable, long onset, boolean fromPartners) {
    Relation relation = model.relation(variable);
    long first = Math.max(onset, model.row() - 4 * Normal.BLOCK);
    double[] values = values(model.scene.rows(), variable, first, model.row());
    if (fromPartners && !relation.wanders()) {
      double[] implied = relation.implied(model.scene.rows(), first, model.row());
      Arrays.setAll(implied, i -> values[i] - implied[i]);
      return quantile(implied, 0.5);
    }
    return relation.own().wanders() ? 0 : quantile(values, 0.5) - relation.own().centre();
  }

  /** Returns whether a variable has just made up for a shortfall, as counts that come late do. */
  static boolean caughtUp(RowHistory rows, int variable) {
    long first = rows.last() - LATE;
    double usual = quantile(values(rows, variable, first - 2 * LATE, first - 1), 0.5);
    double sum = 0;
    double shortfall = 0;
    for (double value : values(rows, variable, first, rows.last())) {
      sum += value - usual;
      shortfall = Math.max(shortfall, -sum);
    }
    return Math.abs(sum) < shortfall / 3;
  }

  /** Places an onset as a CUSUM does: where the values since then lie furthest past half a step. */
  static int onset(double[] values, double base, double step) {
    int onset = values.length - 1;
    double sum = 0;
    double best = Double.NEGATIVE_INFINITY;
    for (int i = values.length - 1; i >= 0; i--) {
      double past = (values[i] - base) / step - 0.5;
      if (!Double.isNaN(past)) {
        sum += Math.max(-1, Math.min(1, past));
        if (sum > best) {
          best = sum;
          onset = i;
        }
      }
    }
    return onset;
  }

  /** Returns the last place that lies past half a step, or else the last that has a value. */
  static int shown(double[] values, double base, double step) {
    int last = -1;
    for (int i = values.length - 1; i >= 0; i--) {
      if ((values[i] - base) / step > 0.5) {
        return i;
      }
      last = last < 0 && !Double.isNaN(values[i]) ? i : last;
    }
    return last < 0 ? values.length - 1 : last;
  }
}
