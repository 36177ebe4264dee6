package org.corrwatch.past;

import static org.corrwatch.past.PairTracks.FEWEST_BLOCKS;

import java.util.ArrayList;
import java.util.List;

/**
 * Finds the cuts of a history, by blocks. A stretch is cut where the evidence is strongest in it,
 * in its halves, its quarters and so on, which sees a short regime between two that are alike. Each
 * cut must then hold between its two neighbours.
 */
final class CutSearch {
  private static final double LOG_SIGNIFICANT = StrictMath.log(Regime.SIGNIFICANT);

  /** Places tried in each part while searching. Settling tries all. */
  private static final int PLACES = 16;

  private record Cut(int block, double logP) {}

  private final CutEvidence evidence;
  private final List<Integer> bounds = new ArrayList<>();

  private CutSearch(CutEvidence evidence) {
    this.evidence = evidence;
  }

  /** Returns 0, the first block of each later regime, and the number of blocks. */
  static List<Integer> bounds(CutEvidence evidence, int blocks) {
    CutSearch search = new CutSearch(evidence);
    search.split(0, blocks);
    search.bounds.add(blocks);
    do {
      search.settle();
    } while (search.dropWeakest());
    return search.bounds;
  }

  private void split(int from, int to) {
    Cut best = new Cut(-1, LOG_SIGNIFICANT);
    for (int parts = 1; (to - from) / parts >= 2 * FEWEST_BLOCKS; parts *= 2) {
      for (int half = 0; half + 2 <= 2 * parts; half++) {
        int first = from + (to - from) * half / (2 * parts);
        int end = from + (to - from) * (half + 2) / (2 * parts);
        Cut cut = strongest(first, end, Math.max(1, (end - first) / PLACES));
        best = cut.logP < best.logP ? strongest(first, end, 1) : best;
      }
    }
    if (best.block < 0) {
      bounds.add(from);
    } else {
      split(from, best.block);
      split(best.block, to);
    }
  }

  private Cut strongest(int from, int to, int stride) {
    Cut best = new Cut(-1, Double.POSITIVE_INFINITY);
    for (int block = from + FEWEST_BLOCKS; block <= to - FEWEST_BLOCKS; block += stride) {
      double logP = evidence.logP(from, block, to);
      best = logP < best.logP ? new Cut(block, logP) : best;
    }
    return best;
  }

  /** Moves each cut to the best place between its neighbours. */
  private void settle() {
    for (int k = 1; k + 1 < bounds.size(); k++) {
      bounds.set(k, strongest(bounds.get(k - 1), bounds.get(k + 1), 1).block);
    }
  }

  private boolean dropWeakest() {
    Cut weakest = new Cut(-1, LOG_SIGNIFICANT);
    for (int k = 1; k + 1 < bounds.size(); k++) {
      double logP = evidence.logP(bounds.get(k - 1), bounds.get(k), bounds.get(k + 1));
      weakest = logP >= weakest.logP ? new Cut(bounds.get(k), logP) : weakest;
    }
    return bounds.remove(Integer.valueOf(weakest.block));
  }
}
