package org.corrwatch.bench.hindsight;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import org.corrwatch.past.Regime;

/** Holds {@code regimes} against {@link Ruptures}. */
public final class RegimeTrials {
  private static final int ROWS = 2000;

  /** A cut within so many rows of a true one has found it. */
  private static final int NEAR = 50;

  private final int trials;
  private final Random random;

  public RegimeTrials(int trials, long seed) {
    this.trials = trials;
    random = new Random(seed);
  }

  /** Prints the share of true cuts that are found, and the other cuts in a history. */
  public void generated() throws IOException {
    System.out.println("\n| 2,000 returns | `regimes` | ruptures |\n|---|--:|--:|");
    IntBinaryOperator regrouped = (t, j) -> t < 600 ? j / 4 : t < 1300 ? j % 3 : j / 6;
    planted("Only the volatility of 12 changes", 12, 0.6, true, (t, j) -> j / 4);
    planted("Their groups re-form twice", 12, 0.6, true, regrouped, 600, 1300);
    planted(
        "All move together for 60 rows",
        12,
        0.6,
        true,
        (t, j) -> t >= 900 && t < 960 ? 0 : j / 4,
        900,
        960);
    planted(
        "One pair among 100 goes from 0 to 0.6",
        100,
        0.6,
        true,
        (t, j) -> j == 1 && t >= 1200 ? 0 : j,
        1200);
    planted(
        "Gaussian and of steady size, 2 go from 0 to 0.25",
        2,
        0.25,
        false,
        (t, j) -> t < 1200 ? j : 0,
        1200);
    planted(
        "Likewise, 2 go from 0 to 0.7 for 60 rows",
        2,
        0.7,
        false,
        (t, j) -> t >= 900 && t < 960 ? 0 : j,
        900,
        960);
  }

  private void planted(
      String name, int p, double r, boolean wild, IntBinaryOperator group, int... cuts)
      throws IOException {
    List<List<Integer>> ours = new ArrayList<>();
    List<double[][]> histories = new ArrayList<>();
    for (int trial = 0; trial < trials; trial++) {
      NamedRows table = NamedRows.grouped(random, ROWS, p, r, group);
      double mood = 0;
      for (int t = 0; t < ROWS && wild; t++) {
        mood = 0.98 * mood + 0.1 * random.nextGaussian();
        double size = Math.exp(mood + 0.3 * random.nextGaussian());
        table.rows()[t] = Arrays.stream(table.rows()[t]).map(move -> size * move).toArray();
      }
      ours.add(cuts(table));
      histories.add(table.rows());
    }
    List<List<Integer>> theirs = Ruptures.cuts(histories);
    System.out.println(
        "| " + name + " | " + score(ours, cuts) + " | " + score(theirs, cuts) + " |");
  }

  private String score(List<List<Integer>> histories, int[] cuts) {
    int found = 0;
    int others = 0;
    for (List<Integer> history : histories) {
      List<Integer> left = new ArrayList<>(history);
      for (int cut : cuts) {
        left.stream()
            .filter(row -> Math.abs(row - 1 - cut) <= NEAR)
            .findFirst()
            .ifPresent(left::remove);
      }
      found += history.size() - left.size();
      others += left.size();
    }
    String share =
        cuts.length == 0 ? "" : ExplainTrials.percent(found, cuts.length * trials) + "; ";
    return share + String.format(Locale.ROOT, "%.2f", (double) others / trials);
  }

  /** Prints how many cuts each makes in a table of prices. */
  public void real(Path file) throws IOException {
    NamedRows table = NamedRows.read(file);
    double[][] prices = table.rows();
    double[][] returns = new double[prices.length - 1][prices[0].length];
    for (int t = 0; t < returns.length; t++) {
      for (int j = 0; j < returns[t].length; j++) {
        returns[t][j] = Math.log(prices[t + 1][j] / prices[t][j]);
      }
    }
    System.out.println(
        "| "
            + file.getFileName()
            + " | "
            + cuts(table).size()
            + " | "
            + Ruptures.cuts(List.<double[][]>of(returns)).get(0).size()
            + " |");
  }

  private static List<Integer> cuts(NamedRows table) {
    return table.past().regimes().stream().skip(1).map(Regime::firstRow).toList();
  }
}
