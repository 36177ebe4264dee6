package org.corrwatch.bench.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Rows to train on, later rows that are taken to be normal too, and changes planted in those. */
final class NormalSeries {
  static final int BEFORE = 100;
  static final int AFTER = 300;

  enum Plant {
    /** A variable starts to follow one that it had little to do with. */
    LINK,
    /** A variable leaves its close partners: it gets its own values from another time. */
    UNLINK,
    /** A variable changes its level and its unit, which changes no correlation. */
    RESCALE
  }

  /** A stretch of the later rows in which one variable was altered after {@link #BEFORE} rows. */
  static final class Trial {
    final int variable;
    final double[][] rows;

    Trial(int variable, double[][] rows) {
      this.variable = variable;
      this.rows = rows;
    }
  }

  final String name;
  final double[][] training;
  final double[][] later;
  private final double[][] steps;
  private final int[] lively;
  private final List<int[]> strangers = new ArrayList<>();
  private final int[] partnered;

  NormalSeries(String name, double[][] rows, int trainingRows) {
    this.name = name;
    training = Arrays.copyOf(rows, trainingRows);
    later = Arrays.copyOfRange(rows, trainingRows, rows.length);
    steps = ColumnSummary.steps(training);
    lively = IntStream.range(0, rows[0].length).filter(this::movesMostly).toArray();
    DMatrixRMaj r = ColumnSummary.correlations(steps);
    List<int[]> pairs = new ArrayList<>();
    for (int i : lively) {
      Arrays.stream(lively).filter(j -> j != i).forEach(j -> pairs.add(new int[] {i, j}));
    }
    double[] sizes =
        pairs.stream().mapToDouble(it -> Math.abs(r.get(it[0], it[1]))).sorted().toArray();
    double little = sizes.length == 0 ? 0 : Math.max(0.2, sizes[sizes.length * 3 / 10]);
    pairs.stream().filter(it -> Math.abs(r.get(it[0], it[1])) <= little).forEach(strangers::add);
    partnered =
        pairs.stream()
            .filter(it -> Math.abs(r.get(it[0], it[1])) > 0.75)
            .mapToInt(it -> it[0])
            .distinct()
            .toArray();
  }

  private boolean movesMostly(int j) {
    return Arrays.stream(steps).filter(row -> Math.abs(row[j]) > 0).count() > 0.7 * steps.length;
  }

  /** Returns so many trials, or none if the series has no room or no variable for this change. */
  List<Trial> trials(Plant plant, int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int starts = (later.length - BEFORE - AFTER) / Contender.BATCH + 1;
    boolean possible =
        starts > 0 && !strangers.isEmpty() && (plant != Plant.UNLINK || partnered.length > 0);
    List<Trial> trials = new ArrayList<>();
    while (possible && trials.size() < count) {
      int start = Contender.BATCH * random.nextInt(starts);
      double[][] rows = new double[BEFORE + AFTER][];
      Arrays.setAll(rows, t -> later[start + t].clone());
      int variable =
          switch (plant) {
            case LINK -> link(rows, strangers.get(random.nextInt(strangers.size())));
            case UNLINK -> unlink(rows, start, partnered[random.nextInt(partnered.length)]);
            case RESCALE -> rescale(rows, lively[random.nextInt(lively.length)]);
          };
      trials.add(new Trial(variable, rows));
    }
    return trials;
  }

  private int link(double[][] rows, int[] pair) {
    int leader = pair[0];
    int j = pair[1];
    double ratio = ColumnSummary.deviation(steps, j) / ColumnSummary.deviation(steps, leader);
    double leaderMean = ColumnSummary.mean(training, leader);
    double mean = ColumnSummary.mean(training, j);
    for (int t = BEFORE; t < rows.length; t++) {
      rows[t][j] = mean + 0.8 * ratio * (rows[t][leader] - leaderMean) + 0.6 * (rows[t][j] - mean);
    }
    return j;
  }

  private int unlink(double[][] rows, int start, int j) {
    for (int t = BEFORE; t < rows.length; t++) {
      rows[t][j] = later[start + (t + 137) % rows.length][j];
    }
    return j;
  }

  private int rescale(double[][] rows, int j) {
    double mean = ColumnSummary.mean(training, j);
    double shift = 5 * ColumnSummary.deviation(training, j);
    for (int t = BEFORE; t < rows.length; t++) {
      rows[t][j] = mean + shift + 3 * (rows[t][j] - mean);
    }
    return j;
  }
}
