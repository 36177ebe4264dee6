package org.corrwatch.bench.evaluation;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.corrwatch.Baseline;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Method;

/** A way of watching, at one setting of its threshold: given training rows, it gives a watcher. */
record Contender(String name, Function<double[][], Watcher> train) {
  static final int BATCH = 10;

  /** Each call watches some rows afresh. */
  interface Watcher {
    List<Alarm> watch(double[][] rows);
  }

  /** An alarm at a row, counted from 1, with the columns that it blames, most to blame first. */
  record Alarm(long row, List<Integer> blamed) {}

  static List<Contender> all() {
    List<Contender> all = new ArrayList<>();
    for (Method method : List.of(Method.SCAN, Method.GLR)) {
      for (int arl : new int[] {100, 1000, 10_000}) {
        all.add(detector(method, arl));
      }
    }
    for (double margin : new double[] {1, 1.25, 1.5}) {
      String name = String.format(Locale.ROOT, "rolling, %.2f x", margin);
      all.add(new Contender(name, rows -> new RollingMatrix(rows, margin)));
    }
    return all;
  }

  static Contender detector(Method method, int arl) {
    String name = method.name().toLowerCase(Locale.ROOT) + ", ARL " + arl;
    return new Contender(
        name,
        training -> {
          Detector.Builder builder = Detector.builder(names(training[0].length));
          Baseline.Fitter fitter = builder.method(method).arl(arl).fitter();
          Arrays.stream(training).forEach(fitter::add);
          return watcher(builder.baseline(fitter.fit()));
        });
  }

  static List<String> names(int p) {
    return IntStream.range(0, p).mapToObj(Integer::toString).toList();
  }

  /** Calibrates once, and starts each watch from the saved detector. */
  private static Watcher watcher(Detector.Builder builder) {
    ByteArrayOutputStream fresh = new ByteArrayOutputStream();
    try {
      builder.build().save(fresh);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rows -> {
      List<Alarm> alarms = new ArrayList<>();
      try {
        for (Event event :
            builder.restore(new ByteArrayInputStream(fresh.toByteArray())).addBatch(rows)) {
          if (event instanceof Event.Alarm alarm) {
            alarms.add(
                new Alarm(alarm.row(), alarm.variables().stream().map(Integer::valueOf).toList()));
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return alarms;
    };
  }
}
