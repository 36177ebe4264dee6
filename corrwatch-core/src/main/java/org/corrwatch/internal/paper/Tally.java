package org.corrwatch.internal.paper;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.corrwatch.internal.evidence.PlainFigures;

/** Blame for the paper's rule: who was behind V in the batches since the onset. */
final class Tally {
  private final Map<Integer, Share> variables = new LinkedHashMap<>();
  private final Map<List<Integer>, Share> pairs = new LinkedHashMap<>();
  private final int batches;

  private Tally(int batches) {
    this.batches = batches;
  }

  static Tally of(List<Extreme> extremes) {
    Tally tally = new Tally(extremes.size());
    for (Extreme extreme : extremes) {
      double surprise = Math.log1p(1 / Math.max(extreme.y(), Double.MIN_NORMAL));
      for (int variable : extreme.variables()) {
        tally.variables.computeIfAbsent(variable, key -> new Share()).add(surprise);
      }
      for (Link link : extreme.links()) {
        List<Integer> pair = List.of(Math.min(link.a(), link.b()), Math.max(link.a(), link.b()));
        Share share = tally.pairs.computeIfAbsent(pair, key -> new Share());
        share.add(surprise);
        share.r += (link.r() - share.r) / share.count;
      }
    }
    return tally;
  }

  /**
   * A change is specific when some variables carry half of the surprise, by recurring or by one
   * decisive batch. Otherwise J has moved with no one to blame, and all variables are held.
   */
  Cause cause(int span, double j, int p, BitSet held) {
    double total = pairs.values().stream().mapToDouble(share -> share.surprise).sum();
    List<Integer> ranked = ranked(variables);
    double most = variables.values().stream().mapToDouble(s -> s.surprise).max().orElse(0);
    BitSet blamed = new BitSet();
    variables.forEach(
        (variable, share) -> {
          boolean standsOut = share.count > 1 || batches <= 3 || share.surprise > total / 2;
          blamed.set(variable, standsOut && share.surprise >= most / 3);
        });
    double explained = 0;
    List<Link> links = new ArrayList<>();
    for (var pair : pairs.entrySet()) {
      if (pair.getKey().stream().anyMatch(blamed::get)) {
        explained += pair.getValue().surprise;
      }
    }
    boolean broad = j < 1 || explained < total / 2;
    if (broad) {
      blamed.set(0, p);
      blamed.andNot(held);
    }
    pairs.entrySet().stream()
        .filter(pair -> pair.getKey().stream().anyMatch(blamed::get))
        .sorted(Comparator.comparingDouble(pair -> -pair.getValue().surprise))
        .limit(PlainFigures.MOST_PAIRS)
        .forEach(pair -> links.add(pair.getValue().link(pair.getKey())));
    List<Integer> named =
        ranked.stream().filter(blamed::get).limit(PlainFigures.MOST_VARIABLES).toList();
    return new Cause(span, named, links, broad, blamed, j);
  }

  private static List<Integer> ranked(Map<Integer, Share> shares) {
    return shares.entrySet().stream()
        .sorted(Comparator.comparingDouble(entry -> -entry.getValue().surprise))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static final class Share {
    int count;
    double surprise;
    double r;

    void add(double more) {
      count++;
      surprise += more;
    }

    Link link(List<Integer> pair) {
      return new Link(pair.get(0), pair.get(1), r);
    }
  }
}
