package org.corrwatch.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.baseline.Centring;
import org.corrwatch.internal.baseline.Innovations;
import org.corrwatch.internal.baseline.Preparation;
import org.corrwatch.internal.baseline.Profile;

/**
 * What an alarm's correlations are about. The default method hands over its own moves. For the
 * others, and for a page without alarms, the preparation is run again on an excerpt's variables.
 */
final class ExcerptMoves {
  /**
   * One variable in the rows that show normal, in those up to an onset, and from it on, in about
   * standard deviations; NaN where missing.
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Split(double[] before, double[] lead, double[] after) {}

  private final int batchSize;

  ExcerptMoves(int batchSize) {
    this.batchSize = batchSize;
  }

  /** Returns one split for each variable of an excerpt that has rows. */
  List<Split> of(Excerpt excerpt) {
    int p = excerpt.variables().size();
    List<KeptRow> before = excerpt.before();
    List<KeptRow> around = excerpt.rows();
    double[][] early;
    double[][] late;
    if (excerpt.hasMoves()) {
      late = IntStream.range(0, p).mapToObj(excerpt::moves).toArray(double[][]::new);
      early =
          Stream.of(late).map(all -> Arrays.copyOf(all, before.size())).toArray(double[][]::new);
    } else if (excerpt.learned()) {
      Profile profile = excerpt.profile();
      if (profile == null) {
        profile = profile(before.size() >= Excerpt.LEAST_NORMAL_ROWS ? before : around);
      }
      early = prepare(before, p, new Innovations(profile, batchSize));
      late = prepare(around, p, new Innovations(profile, batchSize));
    } else {
      early = prepare(before, p, new Centring(p));
      late = prepare(around, p, new Centring(p));
    }
    int lead = (int) around.stream().filter(row -> row.number() < excerpt.onset()).count();
    return IntStream.range(0, p)
        .mapToObj(
            j ->
                new Split(
                    early[j],
                    Arrays.copyOf(late[j], lead),
                    Arrays.copyOfRange(late[j], lead, late[j].length)))
        .toList();
  }

  /** Learns what each variable's own past predicts, from rows that have the same columns. */
  Profile profile(List<KeptRow> rows) {
    return Profile.fit(batches(rows), rows.get(0).values().length, Workers.single());
  }

  /** Returns variables by rows. */
  private double[][] prepare(List<KeptRow> rows, int p, Preparation preparation) {
    List<float[]> prepared = new ArrayList<>();
    for (double[][] batch : batches(rows)) {
      prepared.addAll(Arrays.asList(preparation.prepare(batch).unweighted().rows));
    }
    double[][] moves = new double[p][rows.size()];
    for (int j = 0; j < p; j++) {
      for (int t = 0; t < rows.size(); t++) {
        boolean present = Double.isFinite(rows.get(t).values()[j]);
        moves[j][t] = present ? prepared.get(padding(rows) + t)[j] : Double.NaN;
      }
      double[] own = moves[j];
      double variance =
          Arrays.stream(own).filter(Double::isFinite).map(x -> x * x).average().orElse(0);
      Arrays.setAll(own, t -> variance > 0 ? own[t] / Math.sqrt(variance) : own[t]);
    }
    return moves;
  }

  /** Cuts consecutive rows into the detector's batches, filled up with missing rows. */
  private List<double[][]> batches(List<KeptRow> rows) {
    List<double[][]> batches = new ArrayList<>();
    if (rows.isEmpty()) {
      return batches;
    }
    double[] missing = new double[rows.get(0).values().length];
    Arrays.fill(missing, Double.NaN);
    for (int first = -padding(rows); first < rows.size(); first += batchSize) {
      batches.add(
          IntStream.range(first, first + batchSize)
              .mapToObj(t -> t >= 0 && t < rows.size() ? rows.get(t).values() : missing)
              .toArray(double[][]::new));
    }
    return batches;
  }

  private int padding(List<KeptRow> rows) {
    long scale = rows.size() < 2 ? 1 : rows.get(1).number() - rows.get(0).number();
    return (int) ((rows.get(0).number() - 1) / scale % batchSize);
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
