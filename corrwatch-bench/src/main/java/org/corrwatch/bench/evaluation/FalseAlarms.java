package org.corrwatch.bench.evaluation;

import java.io.PrintStream;
import java.util.Locale;
import java.util.stream.LongStream;
import org.corrwatch.bench.evaluation.Generator.Kind;

/** How many false alarms the default method gives, for each one that the ARL allows. */
public final class FalseAlarms {
  /** A cell expects so many alarms, and is good to about 15%. */
  private static final int EXPECTED = 60;

  /** A run's batches after training: a week of minutes, or three ARLs if that is more. */
  private static final int LEAST_BATCHES = 1000;

  private FalseAlarms() {}

  /** Prints the table. */
  public static void print(PrintStream out, long seed) {
    out.println("| Variables | ARL | Independent | Gaussian | Heavy rows | Heavy cells |");
    out.println("|---|---|---|---|---|---|");
    for (int p : new int[] {5, 30, 300}) {
      for (int arl : new int[] {100, 1000, 10_000}) {
        out.printf(Locale.ROOT, "| %d | %,d |", p, arl);
        for (Kind kind : Kind.values()) {
          out.printf(Locale.ROOT, " %.2f |", ratio(kind, p, arl, seed));
        }
        out.println();
      }
    }
  }

  static double ratio(Kind kind, int p, int arl, long seed) {
    int batches = Math.max(LEAST_BATCHES, 3 * arl);
    int runs = Math.max(10, EXPECTED * arl / batches);
    Contender contender = Contender.detector("", Contender.alarmsOnly().arl(arl));
    long alarms =
        LongStream.range(runs * seed, runs * (seed + 1))
            .parallel()
            .mapToObj(run -> new Generator(kind, p, run))
            .map(rows -> rows.rows(Contender.TRAINING + batches * Contender.BATCH))
            .mapToLong(rows -> contender.watch().apply(rows).size())
            .sum();
    return (double) alarms * arl / runs / batches;
  }
}
