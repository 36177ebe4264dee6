package org.corrwatch.internal.evidence.pair;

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

  /**
   * More pairs than this are a sample of many, and seldom hold one that changed on its own. Then a
   * shift that explains no more squared errors than chance may is not fitted again with weights.
   */
  private static final int MANY_PAIRS = MOST_PAIRS / 2;

  private static final float SLIGHT = 6;

  private final float[] errors;
  private final int windows;
  private final int capacity;
  private float[] common;
  private float[] tightening;

  /** The number of the batch after the latest that was fitted. */
  private long latest;

  private int latestAt;

  BroadShifts(WindowLengths spans, int capacity) {
    this.errors = spans.windowErrors;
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
    return WindowLengths.bounded(usual + common[at] * (1 - usual) + tightening[at] * usual);
  }

  /**
   * Fits a window by least squares, with weights that leave out the pairs that changed on their
   * own. Returns false, and takes the shift as none, if the pairs are too few.
   *
   * @param places where each pair's r is. Reading through them also keeps the sums from Java 17's
   *     vectoriser, which crashes on them
   */
  boolean fit(long end, int window, float[] usual, float[] r, int[] places, int pairs) {
    latestAt = (int) (end % capacity) * windows;
    latest = end;
    float a = 0;
    float b = 0;
    if (pairs >= FEWEST_PAIRS) {
      Moments even = moments(usual, r, places, pairs);
      boolean tied = even.tiedTied >= FEWEST_TIES;
      float[] rough = even.solve(tied);
      float error = errors[window];
      boolean slight = pairs > MANY_PAIRS && even.explained(rough) < SLIGHT * error * error;
      float[] robust =
          slight ? rough : weighted(usual, r, places, pairs, rough[0], rough[1]).solve(tied);
      a = robust[0];
      b = robust[1];
    }
    common[latestAt + window] = a;
    tightening[latestAt + window] = b;
    return pairs >= FEWEST_PAIRS;
  }

  /** The weighted sums of 1, m, m², r − m and m(r − m). */
  private record Moments(float total, float tied, float tiedTied, float away, float tiedAway) {
    float explained(float[] shift) {
      return shift[0] * (away - tiedAway) + shift[1] * tiedAway;
    }

    /** Returns a and b. A ridge keeps each near 0 when no pair tells of it. */
    float[] solve(boolean ties) {
      float looseTied = tied - tiedTied;
      float looseAway = away - tiedAway;
      float aa = total - tied - looseTied + 1;
      float bb = tiedTied + (ties ? 0.5f : 1e6f);
      float determinant = aa * bb - looseTied * looseTied;
      return new float[] {
        (bb * looseAway - looseTied * tiedAway) / determinant,
        (aa * tiedAway - looseTied * looseAway) / determinant
      };
    }
  }

  private static Moments moments(float[] usual, float[] r, int[] places, int pairs) {
    float tied = 0;
    float tiedTied = 0;
    float away = 0;
    float tiedAway = 0;
    for (int k = 0; k < pairs; k++) {
      float m = usual[k];
      tied += m;
      tiedTied += m * m;
      float shift = r[places[k]] - m;
      away += shift;
      tiedAway += shift * m;
    }
    return new Moments(pairs, tied, tiedTied, away, tiedAway);
  }

  /**
   * Weighs down the pairs that lie far from a rough fit. Each abs is of a double, as only that
   * takes no branch under every compiler.
   */
  private static Moments weighted(
      float[] usual, float[] r, int[] places, int pairs, float a, float b) {
    float slope = 1 - a + b;
    double misses = 0;
    for (int k = 0; k < pairs; k++) {
      misses += Math.abs((double) (r[places[k]] - a - slope * usual[k]));
    }
    float limit = (float) (1.5 * misses / pairs);
    limit = limit * limit + Float.MIN_NORMAL;
    float total = 0;
    float tied = 0;
    float tiedTied = 0;
    float away = 0;
    float tiedAway = 0;
    for (int k = 0; k < pairs; k++) {
      float m = usual[k];
      float error = r[places[k]] - a - slope * m;
      float excess = error * error - limit;
      float weight = limit / (limit + 0.5f * (excess + (float) Math.abs((double) excess)));
      float shift = weight * (r[places[k]] - m);
      total += weight;
      tied += weight * m;
      tiedTied += weight * m * m;
      away += shift;
      tiedAway += shift * m;
    }
    return new Moments(total, tied, tiedTied, away, tiedAway);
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
