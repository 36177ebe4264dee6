package org.corrwatch.bench.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Normal rows with changes planted all along them, so that each meets a detector with a past. Only
 * the quick part of a variable is altered, so no level steps where a change begins or ends.
 */
final class PlantedRows {
  static final int LASTS = 300;
  private static final int FIRST = 1000;
  private static final int MEAN_GAP = 800;
  private static final int REACH = 10;

  /** A prime, so that the shifted rows are out of step with any regular job. */
  private static final int SHIFT = 131;

  /** A variable that, from a row on, has lost its close partners or follows a stranger. */
  record Plant(boolean broken, int start, int variable) {}

  final double[][] rows;
  final List<Plant> plants = new ArrayList<>();
  private final double[][] normal;
  private final SplittableRandom random;

  PlantedRows(double[][] normal, long seed) {
    this.normal = normal;
    random = new SplittableRandom(seed);
    rows = Arrays.stream(normal).map(double[]::clone).toArray(double[][]::new);
    int start = FIRST + random.nextInt(MEAN_GAP);
    while (start + LASTS + REACH < rows.length) {
      plant(start);
      start += MEAN_GAP * 3 / 4 + random.nextInt(MEAN_GAP / 2);
    }
  }

  private void plant(int start) {
    double[][] before = steps(start - Contender.TRAINING, start);
    double[][] during = steps(start, start + LASTS);
    int[] lively =
        IntStream.range(0, rows[0].length)
            .filter(j -> movesMostly(before, j) && movesMostly(during, j))
            .toArray();
    if (lively.length < 3) {
      return;
    }
    for (int j : lively) {
      double limit = 4 * size(before, j);
      Arrays.stream(before).forEach(row -> row[j] = Math.max(-limit, Math.min(limit, row[j])));
    }
    DMatrixRMaj r = ColumnSummary.correlations(before);
    List<int[]> pairs = new ArrayList<>();
    for (int i : lively) {
      Arrays.stream(lively).filter(j -> j != i).forEach(j -> pairs.add(new int[] {i, j}));
    }
    pairs.sort((a, b) -> Double.compare(size(r, a), size(r, b)));
    int[] tied =
        pairs.stream().filter(it -> size(r, it) > 0.75).mapToInt(it -> it[0]).distinct().toArray();
    if (tied.length > 0 && random.nextBoolean()) {
      int j = tied[random.nextInt(tied.length)];
      for (int t = 0; t < LASTS; t++) {
        rows[start + t][j] += quick(start + (t + SHIFT) % LASTS, j) - quick(start + t, j);
      }
      plants.add(new Plant(true, start, j));
      return;
    }
    long weak = pairs.stream().filter(it -> size(r, it) <= 0.2).count();
    int[] pair = pairs.get(random.nextInt((int) Math.max(weak, pairs.size() * 3 / 10)));
    int j = pair[1];
    double ratio = size(during, j) / size(during, pair[0]);
    for (int t = start; t < start + LASTS; t++) {
      rows[t][j] += 0.8 * ratio * quick(t, pair[0]) - 0.4 * quick(t, j);
    }
    plants.add(new Plant(false, start, j));
  }

  private double[][] steps(int from, int to) {
    return ColumnSummary.steps(Arrays.copyOfRange(normal, from, to));
  }

  /** Returns a value less the mean of those around it. */
  private double quick(int t, int j) {
    return normal[t][j]
        - ColumnSummary.mean(Arrays.copyOfRange(normal, t - REACH, t + REACH + 1), j);
  }

  private static boolean movesMostly(double[][] steps, int j) {
    return Arrays.stream(steps).filter(row -> Math.abs(row[j]) > 0).count() > 0.7 * steps.length;
  }

  private static double size(double[][] steps, int j) {
    return Arrays.stream(steps)
        .mapToDouble(row -> Math.abs(row[j]))
        .filter(Double::isFinite)
        .average()
        .orElse(0);
  }

  private static double size(DMatrixRMaj r, int[] pair) {
    return Math.abs(r.get(pair[0], pair[1]));
  }
}
