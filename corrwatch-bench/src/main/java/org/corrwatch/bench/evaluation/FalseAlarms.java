package org.corrwatch.bench.evaluation;

import java.io.PrintStream;
import java.util.Locale;
import java.util.stream.IntStream;
import org.corrwatch.AfterAlarm;
import org.corrwatch.Detector;
import org.corrwatch.Method;
import org.corrwatch.bench.evaluation.Generator.Kind;

/** How many false alarms come, for each one that the ARL allows. */
public final class FalseAlarms {
  private static final int RUNS = 20;

  /** Each run lasts this many ARLs, so a row expects 200 alarms and is good to about 10%. */
  private static final int ARLS_A_RUN = 10;

  private FalseAlarms() {}

  /** With 0 training batches the baseline is the independent one. */
  record Case(Method method, Kind kind, int training, int n, int p, int k, int arl) {}

  /** Prints the table. */
  public static void print(PrintStream out, long seed) {
    out.println("| Method | Rows | Baseline | n | p | k | ARL | False alarms, measured / asked |");
    out.println("|---|---|---|---|---|---|---|---|");
    int[][] shapes = {
      {10, 2, 1, 1000},
      {10, 30, 1, 10},
      {10, 30, 1, 100},
      {10, 30, 1, 1000},
      {4, 30, 1, 100},
      {50, 30, 1, 100},
      {10, 300, 1, 100},
      {10, 30, 2, 100},
      {10, 60, 5, 100}
    };
    for (int[] s : shapes) {
      out.println(row(new Case(Method.SCAN, Kind.INDEPENDENT, 0, s[0], s[1], s[2], s[3]), seed));
    }
    for (Kind kind : Kind.values()) {
      for (int training : new int[] {50, 400}) {
        out.println(row(new Case(Method.SCAN, kind, training, 10, 30, 1, 1000), seed));
      }
    }
    int[][] others = {
      {10, 5, 1, 1000},
      {10, 5, 1, 10_000},
      {10, 30, 1, 10_000},
      {10, 30, 1, 100},
      {10, 150, 1, 100},
      {30, 30, 1, 100},
      {10, 30, 3, 100}
    };
    for (int[] s : others) {
      out.println(row(new Case(Method.SCAN, Kind.HEAVY_ROWS, 50, s[0], s[1], s[2], s[3]), seed));
    }
    for (int training : new int[] {50, 400}) {
      out.println(row(new Case(Method.GLR, Kind.HEAVY_ROWS, training, 10, 30, 1, 1000), seed));
    }
  }

  static String row(Case of, long seed) {
    int alarms =
        IntStream.range(0, RUNS).parallel().map(run -> alarms(of, RUNS * seed + run)).sum();
    return String.format(
        Locale.ROOT,
        "| %s | %s | %s | %d | %d | %d | %d | %.2f |",
        of.method.name().toLowerCase(Locale.ROOT),
        of.kind.name().toLowerCase(Locale.ROOT).replace('_', ' '),
        of.training == 0 ? "independent" : of.training + " batches",
        of.n,
        of.p,
        of.k,
        of.arl,
        (double) alarms / RUNS / ARLS_A_RUN);
  }

  static int alarms(Case of, long seed) {
    Detector.Builder builder =
        Detector.builder(Contender.names(of.p))
            .method(of.method)
            .batchSize(of.n)
            .k(of.k)
            .arl(of.arl);
    builder.afterAlarm(AfterAlarm.RESTART);
    Detector detector =
        (of.training == 0 ? builder.independent() : builder.trainingRows(of.training * of.n))
            .build();
    Generator generator = new Generator(of.kind, of.p, seed);
    for (int row = (of.training + ARLS_A_RUN * of.arl) * of.n; row > 0; row--) {
      detector.add(generator.row());
    }
    return detector.summary().alarms();
  }
}
