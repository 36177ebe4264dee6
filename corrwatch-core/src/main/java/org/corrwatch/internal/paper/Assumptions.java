package org.corrwatch.internal.paper;

import java.util.ArrayList;
import java.util.List;
import org.corrwatch.internal.state.Section;

/** Looks in the first batches, on a sample of the variables, for plain signs of dependence. */
final class Assumptions {
  private static final int BATCHES = 20;
  private static final int SAMPLED = 32;
  private static final double STANDARD_ERRORS = 5;

  /** Each with the least excess that is worth telling, of the measure named in {@link #add}. */
  private enum Breach {
    MEMORY("each row depends on the one before", 0.2),
    TAILS("the values have heavy tails", 0.15),
    CORRELATION("the variables are correlated from the start", 0.04);

    final String words;
    final double plain;

    Breach(String words, double plain) {
      this.words = words;
      this.plain = plain;
    }
  }

  private double[] excess = new double[Breach.values().length];
  private int batches;
  private int columns;

  /** Takes a batch and returns the breaches that have just become plain, once at most. */
  List<String> add(double[][] batch) {
    if (batches >= BATCHES) {
      return List.of();
    }
    batches++;
    int n = batch.length;
    List<double[]> units = sample(batch);
    for (int j = 0; j < units.size(); j++, columns++) {
      double[] unit = units.get(j);
      double[] neighbour = units.get((j + 1) % units.size());
      double lagged = 0;
      double fourths = 0;
      double r = 0;
      for (int t = 0; t < n; t++) {
        lagged += t > 0 ? unit[t] * unit[t - 1] : 0;
        fourths += Math.pow(unit[t], 4);
        r += unit[t] * neighbour[t];
      }
      excess[0] += lagged + 1.0 / n; // the lag-one autocorrelation
      excess[1] += fourths * n * (n + 1) / (3 * (n - 1)) - 1; // the kurtosis over a Gaussian's
      excess[2] += units.size() > 1 ? r * r - 1.0 / (n - 1) : 0; // the squared correlation
    }
    double[] deviation = {1 / Math.sqrt(n), Math.sqrt(24.0 / 9 / (n + 15)), 2.0 / n};
    List<String> plain = new ArrayList<>();
    int measure = 0;
    for (Breach breach : Breach.values()) {
      double chance = STANDARD_ERRORS * deviation[measure] / Math.sqrt(columns);
      if (excess[measure++] / columns > Math.max(breach.plain, chance)) {
        plain.add(breach.words);
        batches = BATCHES;
      }
    }
    return plain;
  }

  /** Returns some of the complete variables that move, as centred unit vectors. */
  private static List<double[]> sample(double[][] batch) {
    int p = batch[0].length;
    int count = Math.min(p, SAMPLED);
    List<double[]> units = new ArrayList<>();
    for (int s = 0; s < count; s++) {
      int j = (int) ((long) s * p / count);
      double[] unit = new double[batch.length];
      if (Double.isFinite(Centring.unit(batch, j, unit)) && Centring.missing(batch, j) == 0) {
        units.add(unit);
      }
    }
    return units;
  }

  void keep(Section section) {
    batches = section.keep("batches", batches);
    columns = section.keep("columns", columns);
    excess = section.keep("excess", excess);
  }
}
