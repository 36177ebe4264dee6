package org.corrwatch.bench;

import java.util.Arrays;
import java.util.Locale;
import org.corrwatch.coherence.CoherenceLaw;
import org.corrwatch.coherence.CoherenceSearch;
import org.corrwatch.coherence.NullLaw;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.sequential.Cusum;
import org.corrwatch.sequential.ExponentialFamily;
import org.corrwatch.sequential.Glr;
import org.corrwatch.sequential.RunLength;
import org.corrwatch.sequential.ShiryaevRoberts;
import org.corrwatch.sequential.StoppingRule;
import org.corrwatch.simulation.Dispersion;
import org.corrwatch.simulation.Simulation;

/** Checks thresholds and p-values against plain simulation, and prints two Markdown tables. */
public final class Calibration {
  private static final ExponentialFamily FAMILY = ExponentialFamily.coherence();
  private static final int ALARMS = 10_000;
  private static final int BATCHES = 10_000;
  private static final long SEED = 2;

  private Calibration() {}

  /**
   * Runs both checks.
   *
   * @param args none
   */
  public static void main(String[] args) {
    System.out.println("| Rule | 10 | 100 | 1,000 |\n|---|---|---|---|");
    meanTimes("`glr`, ε = 1.5", Glr.of(FAMILY, 1.5));
    meanTimes("`glr`, ε = 0.1", Glr.of(FAMILY, 0.1));
    meanTimes("`glr`, ε = 10", Glr.of(FAMILY, 10));
    meanTimes("`glr`, ε = 1.5, window 5", Glr.of(FAMILY, 1.5, 5));
    meanTimes("`cusum`, J = 2.5", Cusum.of(FAMILY, 2.5));
    meanTimes("`sr`, J = 2.5", ShiryaevRoberts.of(FAMILY, 2.5));
    System.out.println(
        "\n| n | p | k | J, printed law | J, `NullLaw` | p-values below 0.01 |"
            + "\n|---|---|---|---|---|---|");
    int[][] sizes = {
      {10, 3, 1}, {10, 100, 1}, {10, 100, 2}, {10, 100, 5}, {30, 40, 3}, {10, 400, 3}
    };
    for (int[] size : sizes) {
      law(size[0], size[1], size[2]);
    }
  }

  private static void meanTimes(String name, StoppingRule rule) {
    StringBuilder line = new StringBuilder("| " + name + " |");
    for (long arl = 10; arl <= 1000; arl *= 10) {
      double threshold = rule.threshold((double) arl);
      RunLength run = RunLength.simulate(rule, threshold, FAMILY, 1, arl * ALARMS, SEED);
      line.append(String.format(Locale.ROOT, arl == 10 ? " %.1f |" : " %,.0f |", run.mean()));
    }
    System.out.println(line);
  }

  private static void law(int n, int p, int k) {
    CoherenceSearch search = CoherenceSearch.of(n, p, k, Workers.single());
    Simulation data = Simulation.gaussian(Dispersion.diagonal(p), SEED);
    double[] complements = new double[BATCHES];
    Arrays.setAll(complements, i -> search.find(data.nextRows(n)).complement());
    NullLaw law = NullLaw.of(n, p, k);
    System.out.printf(
        Locale.ROOT,
        "| %d | %d | %d | %.2f | %.2f | %.2f%% |%n",
        n,
        p,
        k,
        CoherenceLaw.of(n, p, k).estimateJ(complements),
        BATCHES / Arrays.stream(complements).map(law::logY).map(Math::exp).sum(),
        100.0
            * (double) Arrays.stream(complements).filter(c -> law.pValue(c) < 0.01).count()
            / BATCHES);
  }
}
