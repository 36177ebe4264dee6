package org.corrwatch.internal.departure;

import java.util.Arrays;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.search.PartnerSearch;
import org.corrwatch.internal.search.Vectors;

/** For each variable, the others among which its partners are chosen. */
final class PartnerCandidates {
  /** Up to so many variables, every other one is a candidate. */
  static final int ALL_UP_TO = 64;

  private static final int CLOSEST = 10;
  private static final double LEAST_R = 0.3;
  private static final int ROWS = 496;

  /** Moves over a few rows show slow ties that noise hides, and still few ties by chance. */
  private static final int LAG = 4;

  private PartnerCandidates() {}

  /** Returns candidates among the usable variables, which rise; the others get none. */
  static int[][] of(LevelHistory history, int[] usable, Workers workers) {
    int[][] candidates = new int[history.variables()][0];
    if (usable.length <= ALL_UP_TO) {
      for (int j : usable) {
        candidates[j] = Arrays.stream(usable).filter(other -> other != j).toArray();
      }
      return candidates;
    }
    FitSample moves = FitSample.ofMoves(history, ROWS, LAG);
    float[][] vectors = new float[usable.length][];
    workers.forEach(usable.length, i -> vectors[i] = unit(moves, usable[i]));
    int[][] closest = PartnerSearch.closest(Vectors.of(vectors), CLOSEST, LEAST_R, workers);
    for (int i = 0; i < usable.length; i++) {
      candidates[usable[i]] = Arrays.stream(closest[i]).map(other -> usable[other]).toArray();
    }
    return candidates;
  }

  private static float[] unit(FitSample moves, int variable) {
    FitSample.Standardised column = moves.standardise(variable);
    float[] vector = Arrays.copyOf(column.values(), moves.size());
    float shrink = (float) (1 / Math.sqrt(Math.max(1, column.present())));
    for (int i = 0; i < vector.length; i++) {
      vector[i] = Float.isNaN(vector[i]) ? 0 : vector[i] * shrink;
    }
    return vector;
  }
}
