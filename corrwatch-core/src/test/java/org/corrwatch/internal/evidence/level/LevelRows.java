package org.corrwatch.internal.evidence.level;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.corrwatch.Departure;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Excursion;
import org.corrwatch.Finding;
import org.corrwatch.Return;

/** Generated levels near 100 whose moves are tied in groups of four, and faults to put in them. */
final class LevelRows {
  /** What moves the levels. */
  enum Noise {
    NORMAL,
    /** Student's t with 3 degrees of freedom. */
    HEAVY,
    /** The same with one size for all variables in a row, as markets have. */
    HEAVY_TOGETHER
  }

  final double[][] rows;
  private int minutes;

  /** Makes levels that keep the share {@code memory} of the last row: at 1 they wander. */
  LevelRows(int length, int p, double memory, Noise noise, long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    double scale = memory < 1 ? Math.sqrt(1 - memory * memory) : 0.1;
    double[] state = new double[p];
    rows = new double[length][p];
    for (double[] row : rows) {
      double size = scale * (noise == Noise.HEAVY_TOGETHER ? swell(random) : 1);
      double common = 0;
      for (int j = 0; j < p; j++) {
        common = j % 4 == 0 ? draw(random, noise) : common;
        state[j] = memory * state[j] + size * (0.9 * common + 0.436 * draw(random, noise));
        row[j] = 100 + state[j];
      }
    }
  }

  /** Twelve levels with a standard deviation of 1, and about 0.5 given their partners. */
  static LevelRows steady(int length, long seed) {
    return new LevelRows(length, 12, 0.6, Noise.NORMAL, seed);
  }

  /** Twelve random walks with moves of 0.1. */
  static LevelRows wandering(int length, long seed) {
    return new LevelRows(length, 12, 1, Noise.NORMAL, seed);
  }

  private static double draw(Random random, Noise noise) {
    return random.nextGaussian() * (noise == Noise.HEAVY ? swell(random) : 1);
  }

  private static double swell(Random random) {
    double squares = 0;
    for (int i = 0; i < 3; i++) {
      double z = random.nextGaussian();
      squares += z * z;
    }
    return 1 / Math.sqrt(squares);
  }

  /** Changes variables from row {@code from + 1} to row {@code to}, as findings count them. */
  LevelRows change(int from, int to, DoubleUnaryOperator change, int... variables) {
    for (int t = from; t < to; t++) {
      for (int j : variables) {
        rows[t][j] = change.applyAsDouble(rows[t][j]);
      }
    }
    return this;
  }

  LevelRows step(int from, int to, double size, int... variables) {
    return change(from, to, value -> value + size, variables);
  }

  int[] all() {
    return IntStream.range(0, rows[0].length).toArray();
  }

  List<String> names() {
    return IntStream.range(0, rows[0].length).mapToObj(j -> "x" + j).toList();
  }

  /** Returns a detector that leaves chance no part in a short test. */
  Detector.Builder quiet() {
    return Detector.builder(names()).arl(1e4);
  }

  /** Gives the rows times, so many minutes apart. */
  LevelRows every(int minutes) {
    this.minutes = minutes;
    return this;
  }

  /** Puts rows of their own in the place of a variable, so that it has no partners. */
  LevelRows apart(int variable, LevelRows other) {
    for (int t = 0; t < rows.length; t++) {
      rows[t][variable] = other.rows[t][variable];
    }
    return this;
  }

  /** Changes a variable by its row and its value. */
  LevelRows shape(int from, int to, int variable, DoubleBinaryOperator change) {
    for (int t = from; t < to; t++) {
      rows[t][variable] = change.applyAsDouble(t, rows[t][variable]);
    }
    return this;
  }

  List<Event> through(Detector detector, int from, int to) {
    List<Event> events = new ArrayList<>();
    for (int t = from; t < to; t++) {
      events.addAll(
          detector.add(minutes == 0 ? null : Instant.ofEpochSecond(60L * minutes * t), rows[t]));
    }
    return events;
  }

  /** Returns the departures, the excursions and their endings. */
  List<Event> findings(Detector.Builder builder) {
    return through(builder.build(), 0, rows.length).stream()
        .filter(
            it ->
                it instanceof Departure
                    || it instanceof Return
                    || it instanceof Excursion
                    || it instanceof Excursion.End)
        .toList();
  }

  List<Excursion> excursions() {
    return only(Excursion.class, findings());
  }

  static List<String> leads(List<? extends Event> events) {
    return only(Finding.class, events).stream().map(one -> one.variables().get(0)).toList();
  }

  List<Event> findings() {
    return findings(quiet());
  }

  List<Departure> departures() {
    return only(Departure.class, findings());
  }

  static <T> List<T> only(Class<T> type, List<? extends Event> findings) {
    return findings.stream().filter(type::isInstance).map(type::cast).toList();
  }
}
