package org.corrwatch.internal.departure;

import static org.corrwatch.internal.departure.DepartureConstants.NARROW;

import java.util.Arrays;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.search.PartnerSearch;
import org.corrwatch.internal.search.SignHash;
import org.corrwatch.internal.search.Vectors;

/** For each variable, the others among which its partners are chosen. */
final class PartnerCandidates {
  private static final int CLOSEST = 10;
  private static final double LEAST_R = 0.3;
  private static final int ROWS = 256;

  /** Moves over a few rows show slow ties that noise hides, and still few ties by chance. */
  private static final int LAG = 4;

  /** Among very many, a pair at this |r| is missed with this chance, and weak ones are left out. */
  private static final double SOUGHT = 0.75;

  private static final double MISS = 0.1;
  private static final double LEAST_HASHED = 0.45;

  private PartnerCandidates() {}

  /** Returns candidates among the usable variables, which rise; the others get none. */
  static int[][] of(LevelHistory history, int[] usable, Workers workers) {
    int[][] candidates = withoutSearch(history.variables(), usable, List.of());
    if (usable.length > NARROW) {
      Vectors moves = new Moves(FitSample.ofMoves(history, ROWS, LAG), usable);
      int[][] closest =
          usable.length <= PartnerSearch.MOST_EXACT
              ? PartnerSearch.closest(moves, CLOSEST, LEAST_R, workers)
              : new SignHash(moves, 0, workers).closest(CLOSEST, LEAST_HASHED, SOUGHT, MISS);
      for (int i = 0; i < usable.length; i++) {
        candidates[usable[i]] = Arrays.stream(closest[i]).map(other -> usable[other]).toArray();
      }
    }
    return candidates;
  }

  /** Returns all others if the variables are few, and else the partners that each has. */
  static int[][] withoutSearch(int variables, int[] usable, List<TiedLevel> tied) {
    int[][] candidates = new int[variables][];
    Arrays.fill(candidates, new int[0]);
    if (usable.length <= NARROW) {
      for (int j : usable) {
        candidates[j] = Arrays.stream(usable).filter(other -> other != j).toArray();
      }
    } else {
      for (TiedLevel level : tied) {
        int[] terms = level.relation.terms();
        candidates[level.variable()] = Arrays.copyOfRange(terms, 1, terms.length);
      }
    }
    return candidates;
  }

  @SuppressWarnings("ArrayRecordComponent") // never changed, and never compared
  private record Moves(FitSample sample, int[] variables) implements Vectors {
    @Override
    public int count() {
      return variables.length;
    }

    @Override
    public int dimension() {
      return sample.size();
    }

    @Override
    public void copy(int vector, float[] into) {
      float[] values = sample.standardise(variables[vector]).values();
      for (int i = 0; i < sample.size(); i++) {
        into[i] = i >= values.length || Float.isNaN(values[i]) ? 0 : values[i];
      }
    }
  }
}
