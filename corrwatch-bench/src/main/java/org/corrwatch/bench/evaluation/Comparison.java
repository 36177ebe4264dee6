package org.corrwatch.bench.evaluation;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrwatch.Method;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.InputException;
import org.corrwatch.io.table.Table;
import org.corrwatch.io.table.TableOptions;
import org.corrwatch.io.table.Tables;

/** Every contender on the same series: false alarms beside the delay on planted changes. */
public final class Comparison {
  private static final int TRIALS = 40;

  private Comparison() {}

  /** Compares on correlated, autocorrelated, heavy-tailed rows of 50 variables. */
  public static void simulated(PrintStream out, long seed) {
    List<NormalSeries> all =
        IntStream.range(0, 8)
            .mapToObj(run -> new Generator(Generator.Kind.HEAVY_ROWS, 50, 8 * seed + run))
            .map(generator -> new NormalSeries("simulated", generator.rows(1000 + 25_000), 1000))
            .toList();
    print(out, all, TRIALS / 2, seed);
  }

  /** Compares on tables of normal behaviour, or folders of them. The first half of each trains. */
  public static void real(PrintStream out, List<Path> paths, long seed) throws IOException {
    List<NormalSeries> all = new ArrayList<>();
    for (Path path : paths) {
      try (Stream<Path> files = Files.walk(path)) {
        for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
          try {
            all.add(read(file));
          } catch (InputException e) {
            System.err.println("left out: " + e.getMessage());
          }
        }
      }
    }
    print(out, all, TRIALS, seed);
    out.println();
    out.println(Scorecard.HEADER);
    Contender standard = Contender.detector(Method.SCAN, 1000);
    all.forEach(
        series -> out.println(Scorecard.of(standard, series, TRIALS, seed).row(series.name)));
  }

  private static NormalSeries read(Path file) throws IOException {
    List<double[]> rows = new ArrayList<>();
    try (Table table = Tables.open(file, TableOptions.defaults(), Workers.single())) {
      while (table.next()) {
        rows.add(table.values().clone());
      }
    }
    int least = 2 * (NormalSeries.BEFORE + NormalSeries.AFTER);
    if (rows.size() < least || rows.get(0).length < 2) {
      throw new InputException(file + " has fewer than " + least + " rows or 2 variables");
    }
    int half = rows.size() / 2 / Contender.BATCH * Contender.BATCH;
    return new NormalSeries(
        String.valueOf(file.getFileName()), rows.toArray(double[][]::new), half);
  }

  private static void print(PrintStream out, List<NormalSeries> all, int trials, long seed) {
    out.println(Scorecard.HEADER);
    for (Contender contender : Contender.all()) {
      Scorecard total = new Scorecard();
      all.parallelStream()
          .map(series -> Scorecard.of(contender, series, trials, seed))
          .forEachOrdered(total::add);
      out.println(total.row(contender.name()));
    }
  }
}
