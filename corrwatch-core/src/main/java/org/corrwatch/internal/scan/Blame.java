package org.corrwatch.internal.scan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.corrwatch.internal.monitor.Change;
import org.corrwatch.internal.monitor.Link;

/** Works out, from the window behind an alarm, who changed, since when, and whom to hold. */
final class Blame {
  /** The variables whose every pair is read. */
  private static final int MOST_SUSPECTS = 24;

  /** A variable is a suspect when chance would give only this many as extreme. */
  private static final double SUSPECT = 0.02;

  /** The chance that one of a suspect's pairs is named although it did not change. */
  private static final double MISNAMED = 0.005;

  /** A change is broad when this much of the threshold remains with its foremost variables gone. */
  private static final double STILL_BROAD = 0.75;

  private final Scanner scanner;
  private final BitSet held;
  private final int batches;

  /** Each variable's surprise, summed over those of its pairs that are less likely than 1 in p. */
  private final Map<Integer, Double> shares = new HashMap<>();

  private final Map<List<Integer>, WindowScore> changed = new LinkedHashMap<>();
  private boolean anySuspect;

  private Blame(Scanner scanner, BitSet held, int batches, boolean broadly) {
    this.scanner = scanner;
    this.held = held;
    this.batches = batches;
    Scores scores = scanner.scanEveryVariable(batches, held);
    HubNull hubs = scanner.law.hubs();
    float[] kth = scores.kth();
    List<Integer> foremost =
        IntStream.range(0, scanner.p)
            .filter(j -> kth[j] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -kth[j]))
            .limit(MOST_SUSPECTS)
            .toList();
    WindowScores readings = scanner.readings(held, batches);
    for (int variable : foremost) {
      boolean suspect =
          hubs.logCount(scores.variables, logTail(kth[variable])) <= Math.log(SUSPECT);
      anySuspect |= suspect;
      if (suspect || broadly || changed.isEmpty()) {
        question(variable, scanner.pairsOf(variable, readings));
      }
    }
  }

  static Change of(Scanner scanner, Verdict verdict, double threshold, BitSet held) {
    boolean byPeak = verdict.peak() > threshold;
    int batches = (byPeak ? verdict.peakWindow() : verdict.broadWindow()).batches;
    Blame blame = new Blame(scanner, held, batches, false);
    BitSet cover = blame.cover();
    BitSet without = (BitSet) held.clone();
    without.or(cover);
    Verdict rest = Verdict.of(scanner.scan(Integer.MAX_VALUE, without), scanner.law);
    boolean broad = (!byPeak && !blame.anySuspect) || rest.broad() > STILL_BROAD * threshold;
    if (!broad) {
      return blame.change(blame.onset(), false, cover);
    }
    BitSet all = new BitSet();
    all.set(0, scanner.p);
    all.andNot(held);
    batches = verdict.broadWindow().batches;
    return new Blame(scanner, held, batches, true).change(batches, true, all);
  }

  private double logTail(double score) {
    return scanner.law.logPairTail(batches, score);
  }

  private void question(int suspect, List<WindowScore> pairs) {
    double oneInP = -Math.log(pairs.size() + 1);
    double share = 0;
    for (int rank = 0; rank < pairs.size(); rank++) {
      WindowScore pair = pairs.get(rank);
      double surprise = oneInP - logTail(pair.score());
      if (surprise <= 0 && rank >= scanner.k) {
        break;
      }
      share += Math.max(0, surprise);
      if (rank < scanner.k || surprise > -Math.log(MISNAMED)) {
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

  private List<WindowScore> foremostPairs() {
    return changed.values().stream()
        .sorted(Comparator.comparingDouble(pair -> -pair.score()))
        .limit(Change.MOST_LINKS)
        .toList();
  }

  /** Returns the number of latest batches, of all lengths, over which the pairs surprise most. */
  private int onset() {
    WindowScores readings =
        scanner.readings(held, IntStream.rangeClosed(1, scanner.batches()).toArray());
    double[] surprise = new double[scanner.batches()];
    for (WindowScore pair : foremostPairs()) {
      for (WindowScore over : readings.of(pair.a(), pair.b())) {
        surprise[over.batches() - 1] -= scanner.law.logPairTail(over.batches(), over.score());
      }
    }
    int best = 0;
    for (int length = 1; length < surprise.length; length++) {
      best = surprise[length] > surprise[best] ? length : best;
    }
    return best + 1;
  }

  private Change change(int since, boolean broad, BitSet hold) {
    List<Integer> ranked = ranked();
    List<Link> links = new ArrayList<>();
    for (WindowScore pair : foremostPairs()) {
      boolean inOrder = ranked.indexOf(pair.a()) < ranked.indexOf(pair.b());
      links.add(
          inOrder
              ? scanner.link(pair.a(), pair.b(), since)
              : scanner.link(pair.b(), pair.a(), since));
    }
    List<Integer> named = ranked.subList(0, Math.min(ranked.size(), Change.MOST_VARIABLES));
    return new Change(since, named, links, broad, hold, Double.NaN);
  }
}
