package org.corrwatch.internal.evidence.pair;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.corrwatch.internal.evidence.PlainFigures;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.moves.PairHistory;
import org.corrwatch.internal.moves.Variable;

/** Works out, from the window behind an alarm, who changed, since when, and what to hold. */
final class ChangeAttribution {
  /** A pair is changed if it is no further than this below the limit, in standard errors. */
  private static final double NEARLY = 1.5;

  /** Other pairs of the changed variables are held from this distance on. */
  private static final float AFFECTED = 2;

  /** A change is broad if it takes so many variables to touch all its pairs, and a fifth of all. */
  private static final int BROAD = 5;

  /** An exact copy is taken for this, or its smallest wobble would decide the onset. */
  private static final double TIGHTEST = 0.95;

  /** A longer window bears a change out if it is at least this share as far from the band. */
  private static final float BORNE_OUT = 0.3f;

  private record Away(FollowedPair pair, float distance) {
    float size() {
      return Math.abs(distance);
    }

    /** Returns its squared distance beyond what chance gives. */
    double excess() {
      return Math.max(0, distance * distance - AFFECTED * AFFECTED);
    }
  }

  private final ScaleScan scan;
  private final WindowLengths spans;
  private final int window;
  private final long end;

  ChangeAttribution(ScaleScan scan, int window) {
    this.scan = scan;
    this.spans = scan.spans;
    this.window = window;
    this.end = scan.moves.batches();
  }

  /** Explains an alarm that some pairs raised. */
  Sighting ofPairs(List<FollowedPair> raisers, double statistic, double threshold) {
    List<Away> away = new ArrayList<>();
    for (FollowedPair pair : scan.followed.all) {
      float distance = pair.distance(window);
      if (Math.abs(distance) > AFFECTED || raisers.contains(pair)) {
        away.add(new Away(pair, distance));
      }
    }
    away.sort(Comparator.comparingDouble(it -> -it.size()));
    double[] limits = {scan.odds.limit(threshold, false), scan.odds.limit(threshold, true)};
    Set<Variable> involved = new HashSet<>();
    raisers.forEach(pair -> involved.addAll(List.of(pair.a, pair.b)));
    List<Away> changed = new ArrayList<>();
    for (int round = 0; round < 3; round++) {
      changed.clear();
      for (Away it : away) {
        double limit = limits[it.pair.link() ? 1 : 0];
        if (raisers.contains(it.pair)
            || (it.size() > limit && scan.k == 1)
            || (it.size() > limit - NEARLY && touches(it.pair, involved))) {
          changed.add(it);
          involved.addAll(List.of(it.pair.a, it.pair.b));
        }
      }
    }
    away.removeIf(it -> !touches(it.pair, involved));
    List<Away> foremost = foremost(changed);
    int batches = onset(foremost);
    List<PairChange.Witness> witnesses = new ArrayList<>();
    for (Away it : foremost) {
      float score = it.pair.band.scores[window];
      witnesses.add(new PairChange.Witness(it.pair.band, it.pair.band.nearest(score), score));
    }
    List<Band> claimed = away.stream().map(it -> it.pair.band).toList();
    boolean broad = cover(changed) >= Math.max(BROAD, scan.moves.all.size() / 5);
    List<Variable> ranked = rank(away);
    ranked.retainAll(involved);
    return sighting(
        batches,
        statistic,
        ranked,
        foremost,
        broad,
        claimed,
        witnesses,
        limits[raisers.get(0).link() ? 1 : 0]);
  }

  /** Explains an alarm that one of the crowd's two scores raised. */
  Sighting ofCrowd(Band band, double statistic, double threshold) {
    float score = band.scores[window];
    var witnesses = List.of(new PairChange.Witness(band, band.nearest(score), score));
    double limit = scan.odds.crowdLimit(threshold);
    int batches = spans.lengths[window];

    List<Away> away = unforgiven();
    return sighting(
        batches, statistic, rank(away), foremost(away), true, scan.crowd.bands(), witnesses, limit);
  }

  /** Returns how far each pair is from its mean with nothing forgiven, furthest first. */
  private List<Away> unforgiven() {
    List<Away> away = new ArrayList<>();
    for (FollowedPair pair : scan.followed.all) {
      float distance =
          (WindowLengths.z(pair.r(window)) - pair.band.mean) / pair.band.errors[window];
      if (Math.abs(distance) > 0) {
        away.add(new Away(pair, distance));
      }
    }
    away.sort(Comparator.comparingDouble(it -> -it.size()));
    return away;
  }

  private static List<Away> foremost(List<Away> away) {
    return away.subList(0, Math.min(away.size(), PlainFigures.MOST_PAIRS));
  }

  private static boolean touches(FollowedPair pair, Collection<Variable> variables) {
    return variables.contains(pair.a) || variables.contains(pair.b);
  }

  /** Ranks variables by how far all their pairs are from normal, beyond what chance gives. */
  private static List<Variable> rank(List<Away> away) {
    Map<Variable, Double> shares = new LinkedHashMap<>();
    for (Away it : away) {
      double share = it.excess();
      shares.merge(it.pair.a, share, Double::sum);
      shares.merge(it.pair.b, share, Double::sum);
    }
    List<Variable> ranked = new ArrayList<>(shares.keySet());
    ranked.sort(Comparator.comparingDouble(variable -> -shares.getOrDefault(variable, 0.0)));
    return ranked;
  }

  /** Returns how many variables, taken in order of blame, touch all of some pairs. */
  private static int cover(List<Away> changed) {
    Map<Variable, Integer> ranks = new LinkedHashMap<>();
    rank(changed).forEach(variable -> ranks.put(variable, ranks.size()));
    Set<Integer> cover = new HashSet<>();
    for (Away it : changed) {
      cover.add(Math.min(ranks.getOrDefault(it.pair.a, 0), ranks.getOrDefault(it.pair.b, 0)));
    }
    return cover.size();
  }

  /** Returns the number of latest batches, that are least normal. */
  private int onset(List<Away> changed) {
    long from = Math.max(0, end - reach(changed.get(0)));
    double[] evidence = new double[(int) (end - from) + 1];
    for (Away it : changed) {
      Band band = it.pair.band;
      PairHistory stretch = new PairHistory(it.pair.a, it.pair.b, false, from, end);
      float edge = band.nearest(band.scores[window]);
      float normal = WindowLengths.r(edge);
      for (int length = 1; length <= Math.min(stretch.length(), end - band.validFrom); length++) {
        int around = spans.windowOf(Math.min(length, WindowLengths.LONGEST));
        float expected = scan.crowd.shifts.expected(it.pair.usual, end, around);
        float z = it.pair.forgiven(WindowLengths.z(stretch.r(end, length)), expected, 1);
        if (Math.signum(it.distance) * (z - edge) > 0) {
          evidence[length] += stretch.live(end, length) * divergence(WindowLengths.r(z), normal);
        }
      }
    }
    // Batches in which one was idle give no evidence, and then the window must do.
    int best = Math.min(spans.lengths[window], evidence.length - 1);
    for (int length = 1; length < evidence.length; length++) {
      best = evidence[length] > evidence[best] ? length : best;
    }
    return best;
  }

  /**
   * Returns the most batches that a pair's change can have lasted: no longer than the first window
   * that does not bear it out. What lies further back has had its own verdict, as a quiet night
   * has.
   */
  private int reach(Away change) {
    for (int longer = window + 1; longer < spans.count(); longer++) {
      if (!(change.pair.distance(longer) / change.distance > BORNE_OUT)) {
        return spans.lengths[longer];
      }
    }
    return Moves.REMEMBERED;
  }

  /** Returns the log likelihood ratio, for a Gaussian row, of a correlation against the normal. */
  private static double divergence(double r, double normal) {
    double seen = TIGHTEST * r;
    double usual = TIGHTEST * normal;
    return StrictMath.log((1 - usual * usual) / (1 - seen * seen)) / 2
        + usual * (usual - seen) / (1 - usual * usual);
  }

  private Sighting sighting(
      int batches,
      double statistic,
      List<Variable> ranked,
      List<Away> foremost,
      boolean broad,
      List<Band> claimed,
      List<PairChange.Witness> witnesses,
      double limit) {
    List<PlainFigures.Claim> claims = new ArrayList<>();
    for (Away it : foremost) {
      FollowedPair pair = it.pair;
      boolean inOrder = ranked.indexOf(pair.a) <= ranked.indexOf(pair.b);
      claims.add(
          new PlainFigures.Claim(
              (inOrder ? pair.a : pair.b).column,
              (inOrder ? pair.b : pair.a).column,
              pair.usual,
              pair.r(window),
              WindowLengths.r(pair.band.low),
              WindowLengths.r(pair.band.high)));
    }
    List<int[]> sample =
        scan.crowd.sample().stream().map(it -> new int[] {it.a.column, it.b.column}).toList();
    List<Integer> columns = ranked.stream().map(variable -> variable.column).toList();
    return new Sighting(
        new PlainFigures.Suspicion(batches, statistic, columns, claims, broad ? sample : null),
        claimed,
        witnesses,
        limit);
  }
}
