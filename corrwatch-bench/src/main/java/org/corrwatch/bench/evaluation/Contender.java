package org.corrwatch.bench.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.Settings;

/** A way of watching rows from the first on, with no help. */
record Contender(String name, Function<double[][], List<Alarm>> watch) {
  static final int BATCH = 10;
  static final int TRAINING = 500;

  /** An alarm at a row, counted from 1, with the columns that it blames, most to blame first. */
  record Alarm(long row, List<Integer> blamed) {
    boolean names(int column) {
      return blamed.stream().limit(2).anyMatch(j -> j == column);
    }
  }

  /** Returns Corrwatch with some settings, and all its findings. */
  static Contender detector(String name, Detector.Builder builder) {
    Settings settings = builder.settings();
    return new Contender(
        name,
        rows -> {
          Detector detector = Detector.builder(names(rows[0].length)).settings(settings).build();
          List<Alarm> alarms = new ArrayList<>();
          for (Event event : detector.addBatch(rows)) {
            if (event instanceof Finding it) {
              List<Integer> blamed = it.variables().stream().map(Integer::valueOf).toList();
              alarms.add(new Alarm(it.row(), blamed));
            }
          }
          return alarms;
        });
  }

  /**
   * Returns the default settings but for the evidence on levels, which never changes the alarms.
   */
  static Detector.Builder alarmsOnly() {
    return Detector.builder().departures(false).excursions(false);
  }

  static Contender rolling(double margin) {
    return new Contender(
        String.format(Locale.ROOT, "Rolling matrix, %.2f×", margin),
        rows -> new RollingMatrix(Arrays.copyOf(rows, TRAINING), margin).watch(rows));
  }

  static List<String> names(int p) {
    return IntStream.range(0, p).mapToObj(Integer::toString).toList();
  }
}
