package org.corrwatch.past;

import static org.corrwatch.past.PairTracks.FEWEST_BLOCKS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Finds the cuts of a history, by blocks. A stretch is cut where the evidence is strongest in it,
 * in its halves, its quarters and so on, which sees a short regime between two that are alike. Each
 * cut must then hold between its two neighbours.
 */
final class CutSearch {
  private static final double LOG_SIGNIFICANT = StrictMath.log(Regime.SIGNIFICANT);

  /** Places tried in each part while searching. Settling tries all. */
  private static final int PLACES = 16;

  /** The first block after a cut. */
  record Cut(int block, double logP) {}

  private final BiFunction<Integer, Integer, CutEvidence> evidenceIn;
  private final List<Integer> bounds = new ArrayList<>();

  /** The best cut between two blocks, as most neighbours stay the same when a cut is dropped. */
  private final Map<List<Integer>, Cut> best = new HashMap<>();

  private CutSearch(BiFunction<Integer, Integer, CutEvidence> evidenceIn) {
    this.evidenceIn = evidenceIn;
  }

  /** Returns the cuts in order, given the evidence within any stretch of so many blocks. */
  static List<Cut> cuts(BiFunction<Integer, Integer, CutEvidence> evidenceIn, int blocks) {
    CutSearch search = new CutSearch(evidenceIn);
    search.split(0, blocks);
    search.bounds.add(blocks);
    while (true) {
      List<Cut> cuts = search.settle();
      Optional<Cut> weakest = cuts.stream().max(Comparator.comparingDouble(Cut::logP));
      if (weakest.isEmpty() || weakest.get().logP < LOG_SIGNIFICANT) {
        return cuts;
      }
      search.bounds.remove(Integer.valueOf(weakest.get().block));
    }
  }

  private void split(int from, int to) {
    CutEvidence evidence = evidenceIn.apply(from, to);
    Cut found = new Cut(-1, LOG_SIGNIFICANT);
    for (int parts = 1; (to - from) / parts >= 2 * FEWEST_BLOCKS; parts *= 2) {
      for (int half = 0; half + 2 <= 2 * parts; half++) {
        int first = from + (to - from) * half / (2 * parts);
        int end = from + (to - from) * (half + 2) / (2 * parts);
        Cut cut = strongest(evidence, first, end, Math.max(1, (end - first) / PLACES));
        found = cut.logP < found.logP ? strongest(evidence, first, end, 1) : found;
      }
    }
    if (found.block < 0) {
      bounds.add(from);
    } else {
      split(from, found.block);
      split(found.block, to);
    }
  }

  private static Cut strongest(CutEvidence evidence, int from, int to, int stride) {
    Cut found = new Cut(-1, Double.POSITIVE_INFINITY);
    for (int block = from + FEWEST_BLOCKS; block <= to - FEWEST_BLOCKS; block += stride) {
      double logP = evidence.logP(from, block, to);
      found = logP < found.logP ? new Cut(block, logP) : found;
    }
    return found;
  }

  /** Moves each cut to the best place between its neighbours. */
  private List<Cut> settle() {
    List<Cut> cuts = new ArrayList<>();
    for (int k = 1; k + 1 < bounds.size(); k++) {
      int from = bounds.get(k - 1);
      int to = bounds.get(k + 1);
      cuts.add(
          best.computeIfAbsent(
              List.of(from, to), key -> strongest(evidenceIn.apply(from, to), from, to, 1)));
      bounds.set(k, cuts.get(k - 1).block);
    }
    return cuts;
  }
}
