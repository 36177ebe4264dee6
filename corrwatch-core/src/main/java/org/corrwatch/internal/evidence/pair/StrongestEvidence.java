package org.corrwatch.internal.evidence.pair;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.corrwatch.internal.moves.Variable;

/**
 * The strongest evidence among the pairs: one pair, one variable's links, or its k pairs, in one
 * window.
 *
 * @param pairs furthest first; empty if none is outside its band
 */
record StrongestEvidence(List<FollowedPair> pairs, int window, double statistic) {
  private static final StrongestEvidence NONE =
      new StrongestEvidence(List.of(), 0, Double.NEGATIVE_INFINITY);

  /** No hub is made of pairs nearer to their bands than this. */
  private static final float LEAST_DISTANCE = 2;

  static StrongestEvidence of(ScaleScan scan) {
    return scan.k == 1 ? pair(scan) : hub(scan);
  }

  private static StrongestEvidence pair(ScaleScan scan) {
    FollowedPair[] furthest = new FollowedPair[2];
    for (FollowedPair pair : scan.followed.awake) {
      int kind = pair.link() ? 1 : 0;
      if (pair.peak > 0 && (furthest[kind] == null || pair.peak > furthest[kind].peak)) {
        furthest[kind] = pair;
      }
    }
    StrongestEvidence best = NONE;
    for (FollowedPair pair : furthest) {
      if (pair != null) {
        best = best.or(List.of(pair), pair.peakWindow, scan.odds.ofPair(pair.peak, pair.link()));
      }
    }
    for (LostPartners variable : LostPartners.of(scan)) {
      int window = variable.furthestWindow();
      List<FollowedPair> weakened = variable.weakened(window);
      if (!weakened.isEmpty()) {
        best = best.or(weakened, window, scan.odds.ofPair(variable.distance(window), true));
      }
    }
    return best;
  }

  private static StrongestEvidence hub(ScaleScan scan) {
    List<FollowedPair> away =
        scan.followed.awake.stream().filter(it -> it.peak > LEAST_DISTANCE).toList();
    StrongestEvidence best = NONE;
    for (int window = 0; window < scan.spans.count(); window++) {
      int w = window;
      Map<Variable, List<FollowedPair>> byVariable = new LinkedHashMap<>();
      for (FollowedPair pair : away) {
        if (distance(pair, w) > LEAST_DISTANCE) {
          byVariable.computeIfAbsent(pair.a, key -> new ArrayList<>()).add(pair);
          byVariable.computeIfAbsent(pair.b, key -> new ArrayList<>()).add(pair);
        }
      }
      for (Map.Entry<Variable, List<FollowedPair>> own : byVariable.entrySet()) {
        if (own.getValue().size() >= scan.k) {
          own.getValue().sort(Comparator.comparingDouble(pair -> -distance(pair, w)));
          List<FollowedPair> pairs = own.getValue().subList(0, scan.k);
          double statistic =
              scan.odds.ofHub(
                  distance(pairs.get(scan.k - 1), w),
                  accidents(scan, own.getKey(), pairs),
                  scan.moves.all.size());
          best = best.or(pairs, w, statistic);
        }
      }
    }
    return best;
  }

  private static float distance(FollowedPair pair, int window) {
    return Math.abs(pair.distance(window));
  }

  /**
   * A variable that by chance seems to follow one member of a cluster seems to follow the others
   * too. With k partners whose mutual correlation is ρ, that takes k/(1 + (k − 1)ρ) accidents.
   */
  private static double accidents(ScaleScan scan, Variable hub, List<FollowedPair> pairs) {
    double ties = 0;
    for (FollowedPair one : pairs) {
      for (FollowedPair other : pairs) {
        FollowedPair between = scan.followed.find(one.other(hub), other.other(hub));
        ties += between == null ? 0 : Math.abs(between.usual);
      }
    }
    return Math.max(1, pairs.size() / (1 + ties / pairs.size()));
  }

  private StrongestEvidence or(List<FollowedPair> others, int otherWindow, double otherStatistic) {
    return otherStatistic > statistic
        ? new StrongestEvidence(others, otherWindow, otherStatistic)
        : this;
  }
}
