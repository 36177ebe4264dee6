package org.corrwatch.internal.evidence.pair;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.numbers.gamma.LogGamma;
import org.corrwatch.coherence.CoherenceLaw;
import org.corrwatch.internal.moves.PairHistory;
import org.corrwatch.internal.moves.Variable;

/**
 * The paper's V against a learned baseline: in one batch, the variable whose k-th followed pair is
 * furthest from its band. A distance in z is read as the z of an independent pair.
 *
 * @param pairs that variable's k pairs, furthest first; none if too few pairs were live
 * @param logCount the log of how many variables chance would make as extreme, in theory
 */
record BatchPeak(List<FollowedPair> pairs, double v, double logCount) {
  private record Away(FollowedPair pair, float z) {}

  /**
   * Measures the batch before the one numbered {@code end}.
   *
   * @param followed how many of the first pairs count. A pair that this very batch has drawn
   *     attention to must not
   */
  static BatchPeak of(ScaleScan scan, int followed, long end) {
    // A training batch has opened the bands, and pulled the means, towards itself. Both are undone.
    long trained = scan.moves.trained();
    boolean training = end <= trained;
    boolean shifted = scan.crowd.bands().stream().anyMatch(it -> it.holders + it.witnesses > 0);
    List<List<Away>> byColumn = new ArrayList<>();
    scan.moves.all.forEach(variable -> byColumn.add(new ArrayList<>()));
    for (FollowedPair pair : scan.followed.all.subList(0, followed)) {
      PairHistory batch = new PairHistory(pair.a, pair.b, false, end - 1, end);
      if (batch.live(end, 1) > 0) {
        float expected =
            shifted ? scan.crowd.shifts.expected(pair.usual, end, Band.MEAN_WINDOW) : pair.usual;
        float z = pair.forgiven(WindowLengths.z(batch.r()), expected, batch.kept(end, 1));
        float outside =
            training ? (z - pair.band.mean) * trained / (trained - 1) : pair.band.outside(z);
        Away away = new Away(pair, Math.abs(outside) / pair.band.noise(1));
        for (Variable variable : List.of(pair.a, pair.b)) {
          byColumn.get(variable.column).add(away);
        }
      }
    }
    int k = scan.k;
    List<Away> furthest = List.of();
    double choices = 0;
    for (List<Away> own : byColumn) {
      if (own.size() >= k) {
        choices += choices(own.size(), k);
        own.sort(Comparator.comparingDouble(it -> -it.z));
        furthest = furthest.isEmpty() || own.get(k - 1).z > furthest.get(k - 1).z ? own : furthest;
      }
    }
    if (furthest.isEmpty()) {
      return new BatchPeak(List.of(), 0, 0);
    }
    double v = StrictMath.tanh(furthest.get(k - 1).z);
    return new BatchPeak(
        furthest.stream().limit(k).map(Away::pair).toList(),
        v,
        StrictMath.log(choices) + k * CoherenceLaw.logPairTail(scan.moves.n, 1 - v));
  }

  /** Returns the ways to choose k of some pairs, up to a factor that depends on k alone. */
  private static double choices(int pairs, int k) {
    return StrictMath.exp(Math.min(700, LogGamma.value(pairs + 1) - LogGamma.value(pairs + 1 - k)));
  }
}
