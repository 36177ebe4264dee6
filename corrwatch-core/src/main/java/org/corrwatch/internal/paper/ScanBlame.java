package org.corrwatch.internal.paper;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.corrwatch.internal.evidence.PlainFigures;
import org.corrwatch.internal.paper.WindowScores.Pair;

/** Works out, from the window behind an alarm, who changed, since when, and whom to hold. */
final class ScanBlame {
  /** The variables whose every pair is read. */
  private static final int MOST_SUSPECTS = 24;

  /** A variable is a suspect when chance would give only this many as extreme. */
  private static final double SUSPECT = 0.02;

  /** The chance that one of a suspect's pairs is named although it did not change. */
  private static final double MISNAMED = 0.005;

  /** A change is broad when this much of the threshold remains with its foremost variables gone. */
  private static final double STILL_BROAD = 0.75;

  private final ScanMonitor scan;
  private final BitSet held;
  private final int batches;

  /** Each variable's surprise, summed over those of its pairs that are less likely than 1 in p. */
  private final Map<Integer, Double> shares = new HashMap<>();

  private final Map<List<Integer>, Pair> changed = new LinkedHashMap<>();
  private boolean anySuspect;

  private ScanBlame(ScanMonitor scan, BitSet held, int batches, boolean broadly) {
    this.scan = scan;
    this.held = held;
    this.batches = batches;
    ScanScores scores = scan.scanEveryVariable(batches, held);
    float[] kth = scores.kth();
    List<Integer> foremost =
        IntStream.range(0, scan.p)
            .filter(j -> kth[j] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -kth[j]))
            .limit(MOST_SUSPECTS)
            .toList();
    WindowScores readings = scan.readings(held, batches);
    for (int variable : foremost) {
      boolean suspect =
          IndependentNull.logCount(scores.variables, scan.k, logTail(kth[variable]))
              <= Math.log(SUSPECT);
      anySuspect |= suspect;
      if (suspect || broadly || changed.isEmpty()) {
        question(variable, readings.pairsOf(variable));
      }
    }
  }

  static Cause of(ScanMonitor scan, ScanOutcome verdict, double threshold, BitSet held) {
    boolean byPeak = verdict.peak() > threshold;
    int batches = (byPeak ? verdict.peakWindow() : verdict.broadWindow()).batches;
    ScanBlame blame = new ScanBlame(scan, held, batches, false);
    BitSet cover = blame.cover();
    BitSet without = (BitSet) held.clone();
    without.or(cover);
    ScanOutcome rest = scan.verdict(Integer.MAX_VALUE, without);
    boolean broad = (!byPeak && !blame.anySuspect) || rest.broad() > STILL_BROAD * threshold;
    if (!broad) {
      return blame.cause(blame.onset(), false, cover);
    }
    BitSet all = new BitSet();
    all.set(0, scan.p);
    all.andNot(held);
    batches = verdict.broadWindow().batches;
    return new ScanBlame(scan, held, batches, true).cause(batches, true, all);
  }

  private double logTail(double score) {
    return scan.law.logPairTail(batches, score);
  }

  private void question(int suspect, List<Pair> pairs) {
    double oneInP = -Math.log(pairs.size() + 1);
    double share = 0;
    for (int rank = 0; rank < pairs.size(); rank++) {
      Pair pair = pairs.get(rank);
      double surprise = oneInP - logTail(pair.score());
      if (surprise <= 0 && rank >= scan.k) {
        break;
      }
      share += Math.max(0, surprise);
      if (rank < scan.k || surprise > -Math.log(MISNAMED)) {
        changed.putIfAbsent(
            List.of(Math.min(suspect, pair.b()), Math.max(suspect, pair.b())), pair);
        shares.merge(pair.b(), surprise, Math::max);
      }
    }
    shares.merge(suspect, share, Math::max);
  }

  private List<Integer> ranked() {
    return shares.keySet().stream()
        .sorted(
            Comparator.comparingDouble((Integer j) -> -shares.getOrDefault(j, 0.0))
                .thenComparing(j -> j))
        .toList();
  }

  /**
   * Returns few variables that between them touch every changed pair, so that when one variable
   * leaves its partners the partners stay watched. Of a lone pair either may be the one at fault.
   */
  private BitSet cover() {
    List<Integer> ranked = ranked();
    BitSet cover = new BitSet();
    for (int variable : ranked) {
      List<List<Integer>> own =
          changed.keySet().stream().filter(pair -> pair.contains(variable)).toList();
      if (own.stream().anyMatch(pair -> !cover.get(pair.get(0)) && !cover.get(pair.get(1)))) {
        cover.set(variable);
        if (own.size() == 1) {
          own.get(0).forEach(cover::set);
        }
      }
    }
    return cover;
  }

  private List<Pair> foremostPairs() {
    return changed.values().stream()
        .sorted(Comparator.comparingDouble(pair -> -pair.score()))
        .limit(PlainFigures.MOST_PAIRS)
        .toList();
  }

  /** Returns the number of latest batches, of all lengths, over which the pairs surprise most. */
  private int onset() {
    WindowScores readings = scan.readings(held, IntStream.rangeClosed(1, scan.reach()).toArray());
    double[] surprise = new double[scan.reach()];
    for (Pair pair : foremostPairs()) {
      float[] scores = readings.of(pair.a(), pair.b());
      for (int window = 0; window < scores.length; window++) {
        surprise[window] -= scan.law.logPairTail(window + 1, scores[window]);
      }
    }
    int best = 0;
    for (int length = 1; length < surprise.length; length++) {
      best = surprise[length] > surprise[best] ? length : best;
    }
    return best + 1;
  }

  private Cause cause(int since, boolean broad, BitSet hold) {
    List<Integer> ranked = ranked();
    List<Link> links = new ArrayList<>();
    for (Pair pair : foremostPairs()) {
      boolean inOrder = ranked.indexOf(pair.a()) < ranked.indexOf(pair.b());
      links.add(
          inOrder ? scan.link(pair.a(), pair.b(), since) : scan.link(pair.b(), pair.a(), since));
    }
    List<Integer> named = ranked.subList(0, Math.min(ranked.size(), PlainFigures.MOST_VARIABLES));
    return new Cause(since, named, links, broad, hold, Double.NaN);
  }
}
