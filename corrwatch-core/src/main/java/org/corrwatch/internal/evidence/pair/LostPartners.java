package org.corrwatch.internal.evidence.pair;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.corrwatch.internal.moves.Variable;

/**
 * A variable's closest links, scored together. One that leaves its group weakens them all, which
 * shows sooner than in any one of them.
 */
final class LostPartners {
  private static final int MOST_LINKS = 4;

  private final ScaleScan scan;
  private final List<FollowedPair> links;

  /** How the errors of each two links' z correlate, with both signed so that a loss is positive. */
  private final float[][] alike;

  private LostPartners(ScaleScan scan, Variable variable) {
    this.scan = scan;
    links =
        scan.followed.of(variable).stream()
            .filter(FollowedPair::link)
            .sorted(Comparator.comparingDouble(it -> -Math.abs(it.usual)))
            .limit(MOST_LINKS)
            .toList();
    alike = new float[links.size()][links.size()];
    for (int i = 0; i < alike.length; i++) {
      FollowedPair one = links.get(i);
      one.wake(scan.moves.batches(), scan.crowd.shifts);
      alike[i][i] = 1;
      for (int j = 0; j < i; j++) {
        FollowedPair other = links.get(j);
        float between = scan.followed.usual(one.other(variable), other.other(variable));
        float signed =
            alike(one.usual, other.usual, between) * Math.signum(one.usual * other.usual);
        alike[i][j] = Math.max(0, Math.min(1, signed));
        alike[j][i] = alike[i][j];
      }
    }
  }

  /** Returns those of the variables with two noticeable links, as no other can pass a limit. */
  static List<LostPartners> of(ScaleScan scan) {
    Set<Variable> once = new HashSet<>();
    Set<Variable> twice = new LinkedHashSet<>();
    for (FollowedPair pair : scan.followed.awake) {
      if (pair.peak > FollowedPair.NOTICEABLE && pair.link()) {
        (once.add(pair.a) ? once : twice).add(pair.a);
        (once.add(pair.b) ? once : twice).add(pair.b);
      }
    }
    List<LostPartners> worth = new ArrayList<>();
    for (Variable variable : twice) {
      worth.add(new LostPartners(scan, variable));
    }
    return worth;
  }

  /**
   * Returns the correlation between the sample correlations of one variable with two others, by the
   * formula of Pearson and Filon.
   */
  static float alike(float first, float second, float between) {
    float left = 1 - first * first - second * second;
    float covariance = between * left - first * second * (left - between * between) / 2;
    float scale = (1 - first * first) * (1 - second * second);
    return scale > 0.01f ? covariance / scale : Math.signum(first * second);
  }

  private float loss(FollowedPair link, int window) {
    return -Math.signum(link.usual) * link.distance(window);
  }

  /** Returns their weighted loss in a window, in its standard errors. */
  double distance(int window) {
    double sum = 0;
    double variance = 0;
    for (int i = 0; i < alike.length; i++) {
      float weight = Math.abs(links.get(i).band.mean);
      sum += weight * loss(links.get(i), window);
      for (int j = 0; j < alike.length; j++) {
        variance += weight * Math.abs(links.get(j).band.mean) * alike[i][j];
      }
    }
    return sum > 0 ? sum / Math.sqrt(variance) : 0;
  }

  int furthestWindow() {
    int furthest = 0;
    for (int window = 1; window < scan.spans.count(); window++) {
      furthest = distance(window) > distance(furthest) ? window : furthest;
    }
    return furthest;
  }

  /** Returns the links that weakened in a window, furthest first. */
  List<FollowedPair> weakened(int window) {
    List<FollowedPair> weakened = new ArrayList<>(links);
    weakened.removeIf(link -> !(loss(link, window) > 2));
    weakened.sort(Comparator.comparingDouble(link -> -loss(link, window)));
    return weakened;
  }
}
