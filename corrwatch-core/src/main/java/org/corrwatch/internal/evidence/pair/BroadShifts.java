package org.corrwatch.internal.evidence.pair;

import java.util.Arrays;
import org.corrwatch.internal.state.Section;

/**
 * How all pairs shifted together in each recent window: r = m + a(1 − m) + b·m, where m is a pair's
 * usual r. Here a is a common factor that comes or goes, and b all ties tightening or loosening.
 */
final class BroadShifts {
  /** Fewer pairs cannot tell a shift of all from a change of one variable. */
  static final int FEWEST_PAIRS = 28;

  /** With a smaller sum of squared correlations, a link that broke would excuse itself. */
  private static final float FEWEST_TIES = 2;

  static final int MOST_PAIRS = 384;

  private final int windows;
  private final int capacity;
  private float[] common;
  private float[] tightening;

  /** The number of the batch after the latest that was fitted. */
  private long latest;

  private int latestAt;
  private final float[] weights = new float[MOST_PAIRS];

  BroadShifts(WindowLengths spans, int capacity) {
    this.windows = spans.count();
    this.capacity = capacity;
    common = new float[windows * capacity];
    tightening = new float[windows * capacity];
  }

  private int at(long end, int window) {
    return (end == latest ? latestAt : (int) (end % capacity) * windows) + window;
  }

  float common(long end, int window) {
    return common[at(end, window)];
  }

  float tightening(long end, int window) {
    return tightening[at(end, window)];
  }

  /** Returns the r that the shift in a window gives a pair with some usual r. */
  float expected(float usual, long end, int window) {
    if (end <= latest - capacity) {
      return usual;
    }
    int at = at(end, window);
    float r = usual + common[at] * (1 - usual) + tightening[at] * usual;
    return r > 1 ? 1 : r < -1 ? -1 : r;
  }

  /**
   * Fits a window by least squares, with weights that leave out the pairs that changed on their
   * own. Returns false, and takes the shift as none, if the pairs are too few.
   */
  boolean fit(long end, int window, float[] usual, float[] r, int pairs) {
    latestAt = (int) (end % capacity) * windows;
    latest = end;
    float a = 0;
    float b = 0;
    if (pairs >= FEWEST_PAIRS) {
      Arrays.fill(weights, 0, pairs, 1);
      Moments even = moments(usual, r, pairs);
      boolean tied = even.tiedTied >= FEWEST_TIES;
      float[] rough = even.solve(tied);
      reweigh(usual, r, pairs, rough[0], rough[1]);
      float[] robust = moments(usual, r, pairs).solve(tied);
      a = robust[0];
      b = robust[1];
    }
    common[latestAt + window] = a;
    tightening[latestAt + window] = b;
    return pairs >= FEWEST_PAIRS;
  }

  /** The loops but for the sum are simple enough for the compiler to use vectors. */
  private void reweigh(float[] usual, float[] r, int pairs, float a, float b) {
    float[] errors = weights;
    float slope = 1 - a + b;
    for (int k = 0; k < pairs; k++) {
      errors[k] = Math.abs(r[k] - a - slope * usual[k]);
    }
    float total = Float.MIN_NORMAL;
    for (int k = 0; k < pairs; k++) {
      total += errors[k];
    }
    float limit = 1.5f * total / pairs;
    for (int k = 0; k < pairs; k++) {
      float share = limit / Math.max(limit, errors[k]);
      errors[k] = share * share;
    }
  }

  /** The weighted sums of products of 1 − m, m and r − m. */
  private record Moments(
      float looseLoose, float looseTied, float tiedTied, float looseAway, float tiedAway) {
    /** Returns a and b. A ridge keeps each near 0 when no pair tells of it. */
    float[] solve(boolean tied) {
      float aa = looseLoose + 1;
      float bb = tiedTied + (tied ? 0.5f : 1e6f);
      float determinant = aa * bb - looseTied * looseTied;
      return new float[] {
        (bb * looseAway - looseTied * tiedAway) / determinant,
        (aa * tiedAway - looseTied * looseAway) / determinant
      };
    }
  }

  private Moments moments(float[] usual, float[] r, int pairs) {
    float total = 0;
    float tied = 0;
    float tiedTied = 0;
    float away = 0;
    float tiedAway = 0;
    for (int k = 0; k < pairs; k++) {
      float weight = weights[k];
      float m = usual[k];
      float shift = weight * (r[k] - m);
      total += weight;
      tied += weight * m;
      tiedTied += weight * m * m;
      away += shift;
      tiedAway += shift * m;
    }
    return new Moments(
        total - 2 * tied + tiedTied, tied - tiedTied, tiedTied, away - tiedAway, tiedAway);
  }

  /** Returns a copy of the latest windows, of as many batches as fit. */
  BroadShifts latest(WindowLengths spans, int fitting) {
    BroadShifts copy = new BroadShifts(spans, fitting);
    for (long end = Math.max(1, latest - Math.min(fitting, capacity) + 1); end <= latest; end++) {
      System.arraycopy(common, at(end, 0), copy.common, copy.at(end, 0), windows);
      System.arraycopy(tightening, at(end, 0), copy.tightening, copy.at(end, 0), windows);
    }
    copy.latestAt = copy.at(latest, 0);
    copy.latest = latest;
    return copy;
  }

  void keep(Section section) {
    latest = section.keep("latest", latest);
    common = section.keep("common", common);
    tightening = section.keep("tightening", tightening);
    latestAt = Math.floorMod(latest, capacity) * windows;
  }
}
