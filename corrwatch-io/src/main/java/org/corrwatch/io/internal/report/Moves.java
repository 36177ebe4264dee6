package org.corrwatch.io.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.corrwatch.BaselineSource;
import org.corrwatch.Settings;

/**
 * Turns the values of an excerpt into what an alarm's correlations are about, for plotting.
 *
 * <p>With a baseline these are moves: what a variable's last two values do not predict, centred and
 * scaled batch by batch, and clipped. Without one they are the values less their batch's mean.
 */
final class Moves {
  private static final double CLIP = 4;

  /** One variable before an onset and from it on, in units of its spread; NaN where missing. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Split(double[] before, double[] after) {}

  private final boolean learned;
  private final int batchSize;

  Moves(Settings settings) {
    learned = settings.baseline() != BaselineSource.INDEPENDENT;
    batchSize = settings.batchSize();
  }

  /** Returns one split for each variable. */
  List<Split> of(Excerpt excerpt) {
    List<Row> before = excerpt.before();
    List<Row> around = excerpt.rows();
    int lead = (int) around.stream().filter(row -> row.number() < excerpt.onset()).count();
    List<Split> splits = new ArrayList<>();
    for (int variable = 0; variable < excerpt.variables().size(); variable++) {
      double[] early = column(before, variable);
      double[] late = column(around, variable);
      if (learned) {
        double[] weights = autoregression(early.length >= 20 ? early : late);
        early = innovations(early, weights);
        late = innovations(late, weights);
      }
      standardise(early, before);
      standardise(late, around);
      splits.add(new Split(early, Arrays.copyOfRange(late, lead, late.length)));
    }
    return splits;
  }

  static double[] column(List<Row> rows, int variable) {
    return rows.stream()
        .mapToDouble(row -> row.values()[variable])
        .map(value -> Double.isFinite(value) ? value : Double.NaN)
        .toArray();
  }

  /** Returns the least-squares weights of the last two values, fitted away from wild steps. */
  private static double[] autoregression(double[] x) {
    double[] steps = innovations(x, new double[] {1, 0});
    double wild = 8 * meanSize(steps);
    int[] usable =
        IntStream.range(2, x.length)
            .filter(t -> Math.abs(steps[t]) <= wild && Math.abs(steps[t - 1]) <= wild)
            .toArray();
    double[][] lagged = new double[3][];
    Arrays.setAll(lagged, lag -> Arrays.stream(usable).mapToDouble(t -> x[t - lag]).toArray());
    double one = correlation(lagged[0], lagged[1]);
    double two = correlation(lagged[0], lagged[2]);
    double between = correlation(lagged[1], lagged[2]);
    double apart = 1 - between * between;
    if (!(Math.max(Math.abs(one), Math.abs(two)) > 3 / Math.sqrt(usable.length))) {
      return new double[] {0, 0};
    }
    return apart > 1e-3
        ? new double[] {(one - between * two) / apart, (two - between * one) / apart}
        : new double[] {Math.signum(one), 0};
  }

  private static double[] innovations(double[] x, double[] weights) {
    double[] left = x.clone();
    for (int lag = 1; lag <= weights.length; lag++) {
      for (int t = 0; t < x.length && weights[lag - 1] != 0; t++) {
        left[t] -= t < lag ? Double.NaN : weights[lag - 1] * x[t - lag];
      }
    }
    return left;
  }

  private void standardise(double[] x, List<Row> rows) {
    double scale = 0;
    for (int from = 0, to; from < x.length; from = to) {
      to = (int) Math.min(x.length, from + batchSize - (rows.get(from).number() - 1) % batchSize);
      double[] batch = Arrays.copyOfRange(x, from, to);
      double centre = learned ? median(batch) : present(batch).average().orElse(0);
      Arrays.setAll(batch, t -> batch[t] - centre);
      // A scale that follows the data, so that a wild stretch does not outweigh the calm ones.
      double size = meanSize(batch);
      scale = Math.min(Math.max(0.75 * scale + 0.25 * size, size / 1.5), size * 2);
      for (int t = from; t < to; t++) {
        double value = batch[t - from];
        x[t] = learned && scale > 0 ? Math.max(-CLIP, Math.min(CLIP, value / scale)) : value;
      }
    }
    double spread = meanSize(x) * Math.sqrt(Math.PI / 2);
    Arrays.setAll(x, t -> spread > 0 ? x[t] / spread : x[t]);
  }

  private static DoubleStream present(double[] x) {
    return Arrays.stream(x).filter(Double::isFinite);
  }

  private static double meanSize(double[] x) {
    return present(x).map(Math::abs).average().orElse(0);
  }

  private static double median(double[] x) {
    double[] sorted = present(x).sorted().toArray();
    return sorted.length == 0
        ? 0
        : sorted[(sorted.length - 1) / 2] / 2 + sorted[sorted.length / 2] / 2;
  }

  /** Returns the correlation over the rows that have both values, or NaN if there is none. */
  static double correlation(double[] x, double[] y) {
    int count = 0;
    double meanX = 0;
    double meanY = 0;
    double xx = 0;
    double yy = 0;
    double xy = 0;
    for (int t = 0; t < x.length; t++) {
      double dx = x[t] - meanX;
      double dy = y[t] - meanY;
      if (Double.isFinite(dx + dy)) {
        count++;
        meanX += dx / count;
        meanY += dy / count;
        xx += dx * (x[t] - meanX);
        yy += dy * (y[t] - meanY);
        xy += dx * (y[t] - meanY);
      }
    }
    return count < 3 ? Double.NaN : xy / (Math.sqrt(xx) * Math.sqrt(yy));
  }
}
