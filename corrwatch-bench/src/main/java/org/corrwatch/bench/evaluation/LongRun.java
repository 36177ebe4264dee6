package org.corrwatch.bench.evaluation;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrwatch.Detector;
import org.corrwatch.Method;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.InputException;
import org.corrwatch.io.table.Table;
import org.corrwatch.io.table.TableOptions;
import org.corrwatch.io.table.Tables;

/**
 * Leaves each contender alone on long series: its false alarms, and its delay on planted changes.
 */
public final class LongRun {
  private static final int PLANTINGS = 4;
  private static final int FEWEST_ROWS = 3000;

  /** Normal rows, and some copies of them with changes. */
  static final class Subject {
    final double[][] normal;
    final List<PlantedRows> planted;

    Subject(double[][] normal, List<PlantedRows> planted) {
      this.normal = normal;
      this.planted = planted;
    }
  }

  final List<Subject> subjects = new ArrayList<>();

  private LongRun(List<double[][]> series, long seed) {
    for (double[][] rows : series) {
      long first = (seed * series.size() + subjects.size()) * PLANTINGS;
      subjects.add(
          new Subject(
              rows,
              IntStream.range(0, PLANTINGS)
                  .mapToObj(run -> new PlantedRows(rows, first + run))
                  .toList()));
    }
  }

  /** Takes correlated, autocorrelated, heavy-tailed rows of 50 variables. */
  public static LongRun simulated(long seed) {
    return new LongRun(
        IntStream.range(0, 8)
            .mapToObj(run -> new Generator(Generator.Kind.HEAVY_ROWS, 50, 8 * seed + run))
            .map(generator -> generator.rows(15_000))
            .toList(),
        seed);
  }

  /** Takes tables of normal behaviour, or folders of them. */
  public static LongRun real(List<Path> paths, long seed) throws IOException {
    List<double[][]> series = new ArrayList<>();
    for (Path path : paths) {
      try (Stream<Path> files = Files.walk(path)) {
        for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
          try {
            series.add(read(file));
          } catch (InputException e) {
            System.err.println("left out: " + e.getMessage());
          }
        }
      }
    }
    return new LongRun(series, seed);
  }

  private static double[][] read(Path file) throws IOException {
    List<double[]> rows = new ArrayList<>();
    try (Table table = Tables.open(file, TableOptions.defaults(), Workers.single())) {
      while (table.next()) {
        rows.add(table.values().clone());
      }
    }
    if (rows.size() < FEWEST_ROWS || rows.get(0).length < 2) {
      throw new InputException(file + " has fewer than " + FEWEST_ROWS + " rows or 2 variables");
    }
    return rows.toArray(double[][]::new);
  }

  /** Prints the table. */
  public void print(PrintStream out) {
    out.println("| | " + Scorecard.COLUMNS + " |\n|---|---|---|---|---|");
    for (Contender contender :
        List.of(
            Contender.detector("No options", Detector.builder()),
            Contender.detector("Its alarms alone", Contender.alarmsOnly()),
            Contender.detector("`--arl 10000`", Detector.builder().arl(10_000)),
            Contender.detector("`--no-adapt`", Detector.builder().adapt(false)),
            Contender.detector("`--method glr`", Detector.builder().method(Method.GLR)),
            Contender.rolling(1),
            Contender.rolling(1.25))) {
      out.println(
          "| " + contender.name() + " | " + Scorecard.of(contender, subjects).cells() + " |");
    }
  }
}
