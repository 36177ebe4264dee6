package org.corrwatch.bench.hindsight;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.corrwatch.past.Difference;
import org.corrwatch.past.Explanation;

/**
 * Holds {@code explain} against the largest z-score: each variable's furthest value after the
 * moment, in standard deviations of the rows before. A z-score stands out if that many independent
 * Gaussian cells would pass it with a chance below 5%.
 */
public final class ExplainTrials {
  private static final int BEFORE = 1000;
  private static final int AFTER = 100;
  private static final int VARIABLES = 60;

  private final int trials;
  private final Random random;

  public ExplainTrials(int trials, long seed) {
    this.trials = trials;
    random = new Random(seed);
  }

  /** Prints how often x0, which alone changes, comes first and stands out. */
  public void generated() {
    System.out.println("| Among 60 variables | `explain` | Largest z-score |\n|---|--:|--:|");
    planted("A level shifts by 2 standard deviations", 0.7, AFTER, false, x -> x + 2);
    planted("One value is 6 standard deviations off", 0.7, 1, false, x -> x + 6);
    planted("A random walk jumps by 10 steps", 1, AFTER, false, x -> x + 10);
    planted("Noise doubles", 0.7, AFTER, false, x -> 2 * x);
    planted("A sensor freezes", 0.7, AFTER, false, x -> 0);
    planted("A variable leaves its group", 0.7, AFTER, true, x -> x);
    planted("Nothing changes in slow series, yet something stands out", 0.95, 0, false, x -> x);
    planted("The same in random walks", 1, 0, false, x -> x);
  }

  private void planted(
      String name, double kept, int length, boolean leaves, DoubleUnaryOperator change) {
    int ours = 0;
    int theirs = 0;
    for (int trial = 0; trial < trials; trial++) {
      NamedRows table =
          NamedRows.grouped(
              random,
              BEFORE + AFTER,
              VARIABLES,
              0.7,
              (t, j) -> leaves && j == 0 && t >= BEFORE ? VARIABLES - 1 : j / 4);
      double[][] rows = table.rows();
      for (int t = 1; t < rows.length; t++) {
        for (int j = 0; j < VARIABLES; j++) {
          rows[t][j] =
              kept * rows[t - 1][j] + (kept == 1 ? 1 : Math.sqrt(1 - kept * kept)) * rows[t][j];
        }
      }
      int first = length == 1 ? BEFORE + AFTER / 2 : BEFORE;
      Arrays.stream(rows, first, first + length)
          .forEach(row -> row[0] = change.applyAsDouble(row[0]));
      Difference top = table.past().explain(BEFORE + 1).differences().get(0);
      ours += top.standsOut() && (length == 0 || top.variables().get(0).equals("x0")) ? 1 : 0;
      double[] z = zScores(rows, BEFORE);
      theirs += standsOut(z, AFTER) && (length == 0 || byScore(z).get(0) == 0) ? 1 : 0;
    }
    System.out.println(
        "| " + name + " | " + percent(ours, trials) + " | " + percent(theirs, trials) + " |");
  }

  /** Prints how often the service at fault is first and among three, in odd and in even cases. */
  public void causes(Path folder) throws IOException {
    List<String> labels = Files.readAllLines(folder.resolve("labels.csv"));
    for (int half = 1; half <= 2; half++) {
      List<Integer> ours = new ArrayList<>();
      List<Integer> theirs = new ArrayList<>();
      for (int line = half; line < labels.size(); line += 2) {
        String[] label = labels.get(line).split(",", -1);
        NamedRows table = NamedRows.read(folder.resolve(label[0]));
        int start = Integer.parseInt(label[1]);
        List<Explanation.Group> groups = table.past().explain(start).groups(ExplainTrials::service);
        ours.add(groups.stream().map(Explanation.Group::name).toList().indexOf(label[2]));
        List<Integer> ranked = byScore(zScores(table.rows(), start - 1));
        theirs.add(
            ranked.stream()
                .map(j -> service(table.names().get(j)))
                .distinct()
                .toList()
                .indexOf(label[2]));
      }
      System.out.printf(
          Locale.ROOT,
          "| %s, %d %s cases | %s | %s |%n",
          folder.getFileName(),
          ours.size(),
          half == 1 ? "odd" : "even",
          hits(ours),
          hits(theirs));
    }
  }

  /**
   * Prints how often something stands out in 30 rows at a random moment, after few or many rows.
   */
  public void healthy(List<Path> files) throws IOException {
    List<NamedRows> tables = new ArrayList<>();
    for (Path file : files) {
      tables.add(NamedRows.read(file));
    }
    for (int before : new int[] {2000, 300}) {
      int ours = 0;
      int theirs = 0;
      for (int trial = 0; trial < trials; trial++) {
        NamedRows table = tables.get(trial % tables.size());
        int from = random.nextInt(Math.min(7000, table.rows().length) - before - 30);
        double[][] rows = Arrays.copyOfRange(table.rows(), from, from + before + 30);
        List<Difference> found =
            new NamedRows(table.names(), rows).past().explain(before + 1).differences();
        ours += found.stream().anyMatch(Difference::standsOut) ? 1 : 0;
        theirs += standsOut(zScores(rows, before), 30) ? 1 : 0;
      }
      System.out.println(
          "| Healthy, after "
              + before
              + " rows | "
              + percent(ours, trials)
              + " | "
              + percent(theirs, trials)
              + " |");
    }
  }

  private static String service(String variable) {
    return variable.split("\\|", -1)[0];
  }

  /** A variable that was constant has a score of 0. */
  private static double[] zScores(double[][] rows, int before) {
    double[] scores = new double[rows[0].length];
    for (int j = 0; j < scores.length; j++) {
      int column = j;
      double[] x =
          Arrays.stream(rows, 0, before)
              .mapToDouble(row -> row[column])
              .filter(Double::isFinite)
              .toArray();
      double mean = Arrays.stream(x).average().orElse(0);
      double deviation =
          Math.sqrt(
              Arrays.stream(x).map(value -> (value - mean) * (value - mean)).average().orElse(0));
      for (int t = before; t < rows.length && deviation > 1e-9 * Math.abs(mean); t++) {
        double z = Math.abs(rows[t][j] - mean) / deviation;
        scores[j] = z > scores[j] ? z : scores[j];
      }
    }
    return scores;
  }

  private static boolean standsOut(double[] z, int rows) {
    double limit = NormalDistribution.of(0, 1).inverseSurvivalProbability(0.025 / rows / z.length);
    return Arrays.stream(z).anyMatch(score -> score > limit);
  }

  private static List<Integer> byScore(double[] z) {
    return IntStream.range(0, z.length)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -z[j]))
        .toList();
  }

  private static String hits(List<Integer> ranks) {
    return ranks.stream().filter(rank -> rank == 0).count()
        + "; "
        + ranks.stream().filter(rank -> rank >= 0 && rank < 3).count();
  }

  static String percent(int count, int of) {
    return Math.round(100.0 * count / of) + "%";
  }
}
