package org.corrwatch.bench.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.band.Tuning;
import org.corrwatch.internal.engine.RowIntake;
import org.corrwatch.internal.monitor.Setup;
import org.corrwatch.internal.rows.Columns;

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

  /** Returns Corrwatch with some settings, and the constants of its method. */
  static Contender detector(String name, Detector.Builder builder, Tuning tuning) {
    Setup setup =
        new Setup(
            builder.settings(), builder.settings().adapt(), false, Workers.single(), share -> {});
    return new Contender(
        name,
        rows -> {
          RowIntake intake = new RowIntake(setup, tuning, new Columns(names(rows[0].length)), null);
          List<Alarm> alarms = new ArrayList<>();
          for (double[] row : rows) {
            for (Event finding : intake.add(null, row, true)) {
              if (finding instanceof Event.Alarm alarm) {
                alarms.add(
                    new Alarm(
                        alarm.row(), alarm.variables().stream().map(Integer::valueOf).toList()));
              }
            }
          }
          return alarms;
        });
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
