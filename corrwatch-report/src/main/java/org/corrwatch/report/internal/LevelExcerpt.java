package org.corrwatch.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrwatch.Departure;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * A departed variable and its partners around the onset, and the level that they imply.
 *
 * <p>A departure gives that level for one row. For the others it is fitted here, by least squares
 * on the rows before the onset: once on the levels, and once on the steps, summed from the onset,
 * as series that wander need. The fit that comes closer to the departure's own figure is drawn.
 */
final class LevelExcerpt {
  private static final int FITTED_ROWS = 600;
  private static final int ROWS_BEFORE = 150;
  private static final int ROWS_AFTER = 150;
  private static final int MOST_ROWS = 1500;
  private static final int MOST_PARTNERS = 8;
  private static final int LEAST_ROWS = 30;

  /** Keeps partners that repeat one another from taking wild weights. */
  private static final double RIDGE = 1e-3;

  private final Departure departure;
  private final List<String> variables;
  private final KeptRow.Picker picker;
  private final List<KeptRow> rows = new ArrayList<>();
  private final long last;

  LevelExcerpt(Departure departure, RecentRows history) {
    this.departure = departure;
    variables =
        Stream.concat(
                departure.variables().stream().limit(1),
                departure.partners().stream().limit(MOST_PARTNERS))
            .toList();
    picker = new KeptRow.Picker(variables);
    last = Math.min(departure.row() + ROWS_AFTER, departure.onsetRow() + MOST_ROWS);
    history.between(departure.onsetRow() - FITTED_ROWS, last).forEach(this::extend);
  }

  /** Takes the next row, and returns whether more are wanted. */
  boolean extend(KeptRow row) {
    if (row.number() <= last) {
      rows.add(picker.pick(row));
    }
    return row.number() < last;
  }

  Departure departure() {
    return departure;
  }

  /** Returns the departed variable, then its partners. */
  List<String> variables() {
    return variables;
  }

  /** Returns the consecutive rows that are drawn. */
  List<KeptRow> shown() {
    return rows.stream().filter(row -> row.number() >= departure.onsetRow() - ROWS_BEFORE).toList();
  }

  /** Returns the implied level at each row that is shown, or null if too few rows can tell it. */
  double @Nullable [] expected() {
    List<double[]> before =
        rows.stream()
            .filter(row -> row.number() < departure.onsetRow())
            .map(KeptRow::values)
            .filter(LevelExcerpt::complete)
            .toList();
    if (before.size() < LEAST_ROWS || variables.size() < 2) {
      return null;
    }
    List<double[]> steps =
        IntStream.range(1, before.size())
            .mapToObj(t -> minus(before.get(t), before.get(t - 1)))
            .toList();
    List<KeptRow> shown = shown();
    int raised = (int) Math.min(departure.row() - shown.get(0).number(), shown.size() - 1);
    // Far from their usual values, the detector knows more of the partners than these rows do.
    double[] reported = shown.get(raised).values().clone();
    reported[0] = departure.expected();
    List<double[]> levels =
        Stream.concat(before.stream(), Stream.of(reported).filter(LevelExcerpt::complete)).toList();
    return Stream.of(
            predict(shown, weights(levels), mean(levels)),
            predict(shown, weights(steps), before.get(before.size() - 1)))
        .filter(Objects::nonNull)
        .min(Comparator.comparingDouble(line -> Math.abs(line[raised] - departure.expected())))
        .orElse(null);
  }

  /** Returns the plane of these weights that passes through {@code origin}, at each row. */
  private static double @Nullable [] predict(
      List<KeptRow> rows, double @Nullable [] weights, double[] origin) {
    if (weights == null) {
      return null;
    }
    double[] line = new double[rows.size()];
    for (int t = 0; t < line.length; t++) {
      line[t] = origin[0];
      for (int j = 1; j < origin.length; j++) {
        line[t] += weights[j - 1] * (rows.get(t).values()[j] - origin[j]);
      }
    }
    return line;
  }

  /** Regresses the first value of each sample on the others. */
  private static double @Nullable [] weights(List<double[]> samples) {
    double[] mean = mean(samples);
    int partners = mean.length - 1;
    DMatrixRMaj products = new DMatrixRMaj(partners, partners);
    DMatrixRMaj targets = new DMatrixRMaj(partners, 1);
    for (double[] sample : samples) {
      double[] x = minus(sample, mean);
      for (int a = 0; a < partners; a++) {
        targets.add(a, 0, x[a + 1] * x[0]);
        for (int b = 0; b < partners; b++) {
          products.add(a, b, x[a + 1] * x[b + 1]);
        }
      }
    }
    for (int a = 0; a < partners; a++) {
      products.set(a, a, products.get(a, a) > 0 ? products.get(a, a) * (1 + RIDGE) : 1);
    }
    DMatrixRMaj weights = new DMatrixRMaj(partners, 1);
    return CommonOps_DDRM.solveSPD(products, targets, weights) ? weights.getData() : null;
  }

  private static boolean complete(double[] values) {
    return Arrays.stream(values).allMatch(Double::isFinite);
  }

  private static double[] mean(List<double[]> samples) {
    return IntStream.range(0, samples.get(0).length)
        .mapToDouble(j -> samples.stream().mapToDouble(sample -> sample[j]).sum() / samples.size())
        .toArray();
  }

  private static double[] minus(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(j -> a[j] - b[j]).toArray();
  }
}
