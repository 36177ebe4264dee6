package org.corrwatch.bench.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What people do today: the correlation matrix of the last 100 rows, and an alarm when its
 * Frobenius distance from the training matrix passes a multiple of the largest distance seen in
 * training. Series that wander are differenced first. It blames the variables whose rows differ
 * most.
 */
final class RollingMatrix {
  private static final int WINDOW = 100;

  private final boolean[] wanders;
  private final DMatrixRMaj normal;
  private final double threshold;

  RollingMatrix(double[][] training, double margin) {
    wanders = new boolean[training[0].length];
    for (int j = 0; j < wanders.length; j++) {
      wanders[j] =
          ColumnSummary.deviation(ColumnSummary.steps(training), j)
              < ColumnSummary.deviation(training, j);
    }
    double[][] rows = steady(training);
    normal = ColumnSummary.correlations(rows);
    double largest = 0;
    for (int end = WINDOW; end <= rows.length; end += Contender.BATCH) {
      largest = Math.max(largest, Arrays.stream(differences(rows, end)).sum());
    }
    threshold = margin * margin * largest;
  }

  List<Contender.Alarm> watch(double[][] raw) {
    double[][] rows = steady(raw);
    List<Contender.Alarm> alarms = new ArrayList<>();
    int lastAbove = Integer.MIN_VALUE;
    for (int end = WINDOW; end <= rows.length; end += Contender.BATCH) {
      double[] byVariable = differences(rows, end);
      if (Arrays.stream(byVariable).sum() > threshold) {
        if (lastAbove < end - WINDOW) { // one excursion is one alarm
          Comparator<Integer> most = Comparator.comparingDouble(j -> -byVariable[j]);
          alarms.add(
              new Contender.Alarm(
                  end, IntStream.range(0, wanders.length).boxed().sorted(most).toList()));
        }
        lastAbove = end;
      }
    }
    return alarms;
  }

  private double[][] steady(double[][] raw) {
    double[][] rows = ColumnSummary.steps(raw);
    for (int t = 0; t < rows.length; t++) {
      for (int j = 0; j < wanders.length; j++) {
        rows[t][j] = wanders[j] ? rows[t][j] : raw[t][j];
      }
    }
    return rows;
  }

  /** Returns each variable's sum of squared differences from the training matrix. */
  private double[] differences(double[][] rows, int end) {
    DMatrixRMaj difference =
        ColumnSummary.correlations(Arrays.copyOfRange(rows, end - WINDOW, end));
    CommonOps_DDRM.subtractEquals(difference, normal);
    CommonOps_DDRM.elementMult(difference, difference);
    return CommonOps_DDRM.sumRows(difference, null).data;
  }
}
