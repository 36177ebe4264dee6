package org.corrwatch.internal.band;

import java.io.IOException;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/**
 * How all pairs shifted together in each recent window: r = m + a(1 − m) + b·m, where m is a pair's
 * usual r. Here a is a common factor that comes or goes, and b all ties tightening or loosening.
 */
final class BroadShifts {
  /** Fewer pairs cannot tell a shift of all from a change of one variable. */
  static final int FEWEST_PAIRS = 28;

  /** With a smaller sum of squared correlations, a link that broke would excuse itself. */
  private static final float FEWEST_TIES = 2;

  private static final int REWEIGHTINGS = 2;

  private final int windows;
  private final int capacity;
  private final float[] common;
  private final float[] tightening;

  /** The number of the batch after the latest that was fitted. */
  private long latest;

  private int latestAt;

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
    float ties = 0;
    for (int k = 0; k < pairs; k++) {
      ties += usual[k] * usual[k];
    }
    float limit = Float.POSITIVE_INFINITY;
    for (int round = 0; round < REWEIGHTINGS && pairs >= FEWEST_PAIRS; round++) {
      float aa = 1; // the ridge keeps a term near 0 when no pair tells of it
      float bb = ties < FEWEST_TIES ? 1e6f : 0.5f;
      float ab = 0;
      float ay = 0;
      float by = 0;
      float errors = 0;
      for (int k = 0; k < pairs && round > 0; k++) {
        errors += Math.abs(r[k] - usual[k] - a * (1 - usual[k]) - b * usual[k]);
      }
      limit = round > 0 ? 1.5f * errors / pairs : limit;
      for (int k = 0; k < pairs; k++) {
        float m = usual[k];
        float y = r[k] - m;
        float error = Math.abs(y - a * (1 - m) - b * m);
        float weight = error > limit ? limit * limit / (error * error) : 1;
        aa += weight * (1 - m) * (1 - m);
        ab += weight * (1 - m) * m;
        bb += weight * m * m;
        ay += weight * (1 - m) * y;
        by += weight * m * y;
      }
      float determinant = aa * bb - ab * ab;
      a = (bb * ay - ab * by) / determinant;
      b = (aa * by - ab * ay) / determinant;
    }
    common[latestAt + window] = a;
    tightening[latestAt + window] = b;
    return pairs >= FEWEST_PAIRS;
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

  void save(StoredOutput out) throws IOException {
    out.writeLong(latest);
    out.writeFloats(common);
    out.writeFloats(tightening);
  }

  void restore(StoredInput in) throws IOException {
    latest = in.readLong();
    latestAt = Math.floorMod(latest, capacity) * windows;
    System.arraycopy(in.readFloats(common.length), 0, common, 0, common.length);
    System.arraycopy(in.readFloats(common.length), 0, tightening, 0, common.length);
  }
}
