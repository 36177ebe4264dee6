package org.corrwatch;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Seeded Gaussian rows of variables x0, x1, ..., and ways to alter them. Ranges count from 0. */
final class Rows {
  final double[][] values;
  final Random random; // its sequence is specified, so stored test files stay in step

  Rows(int rows, int p, long seed) {
    random = new Random(seed);
    values = new double[rows][p];
    for (double[] row : values) {
      Arrays.setAll(row, j -> random.nextGaussian());
    }
  }

  static List<String> names(int p) {
    return IntStream.range(0, p).mapToObj(j -> "x" + j).toList();
  }

  static <T> List<T> only(Class<T> type, List<? extends Event> events) {
    return events.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** Returns a builder for these rows that as good as never alarms by chance. */
  Detector.Builder quiet() {
    return Detector.builder(names(values[0].length)).arl(1e6);
  }

  List<Event> through(Detector.Builder builder) {
    return builder.build().addBatch(values);
  }

  List<Event.Alarm> alarms() {
    return only(Event.Alarm.class, through(quiet()));
  }

  double[][] part(int from, int to) {
    return Arrays.copyOfRange(values, from, to);
  }

  Rows link(int leader, int follower, double rho, int from, int to) {
    for (double[] row : part(from, to)) {
      row[follower] = rho * row[leader] + Math.sqrt(1 - rho * rho) * row[follower];
    }
    return this;
  }

  /** Gives every pair among the first so many variables this correlation. */
  Rows block(int variables, double rho, int from, int to) {
    for (double[] row : part(from, to)) {
      double common = Math.sqrt(rho) * random.nextGaussian();
      for (int j = 0; j < variables; j++) {
        row[j] = common + Math.sqrt(1 - rho) * row[j];
      }
    }
    return this;
  }

  Rows map(int from, int to, DoubleUnaryOperator change, int... variables) {
    for (double[] row : part(from, to)) {
      for (int j : variables.length > 0 ? variables : IntStream.range(0, row.length).toArray()) {
        row[j] = change.applyAsDouble(row[j]);
      }
    }
    return this;
  }

  Rows accumulate() {
    for (int t = 1; t < values.length; t++) {
      for (int j = 0; j < values[t].length; j++) {
        values[t][j] += values[t - 1][j];
      }
    }
    return this;
  }
}
