package org.corrwatch.internal.evidence.pair;

import java.util.Arrays;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.moves.Variable;

/**
 * Every followed pair's correlation in each window, over the batches in which both variables were
 * live. Pairs lie along flat arrays, so that the compiler can use vector instructions.
 *
 * <p>Products and squares are running sums in rings, so that a window's is one difference. They are
 * whole numbers that a float holds exactly, and so gather no error.
 */
final class PairWindows {
  /** A power of two above the longest window. */
  private static final int RING = 32;

  /** The most that a batch adds to a sum, and the mean square of moves that comes to so much. */
  private static final float MOST = 0x1p24f / (RING + 1);

  private static final float LOUDEST = 64;

  /** Adding this leaves a float no bits for a fraction. */
  private static final float ROUNDING = 3 << 22;

  final WindowLengths spans;

  /** By window, then by a pair's place. Rounding may take r a little past ±1. */
  final float[][] r;

  final float[][] z;

  /** By place, 0 if no window is further from the middle of the band than is of interest. */
  float[] excess = {};

  /** By place: that middle, the band's half width, and the standard errors that may be added. */
  private float[] middles = {};

  private float[] halves = {};
  private float[] errors = {};

  /** By place, the columns of the two variables. */
  private int[] firsts = {};

  private int[] seconds = {};

  /** By the number of a batch, then by place. */
  private final float[][] products = new float[RING][0];

  private final float[][] firstSquares = new float[RING][0];
  private final float[][] secondSquares = new float[RING][0];
  private final float[][][] rings = {products, firstSquares, secondSquares};
  private final float scale;

  PairWindows(WindowLengths spans) {
    this.spans = spans;
    scale = MOST / LOUDEST / spans.n;
    r = new float[spans.count()][0];
    z = new float[spans.count()][0];
  }

  private static int at(long end) {
    return (int) end & RING - 1;
  }

  /** Makes room for so many pairs. */
  void reserve(int count) {
    if (r[0].length < count) {
      for (float[][] table : new float[][][] {products, firstSquares, secondSquares, r, z}) {
        Arrays.setAll(table, row -> Arrays.copyOf(table[row], count + count / 4));
      }
      excess = new float[r[0].length];
      middles = Arrays.copyOf(middles, excess.length);
      halves = Arrays.copyOf(halves, excess.length);
      errors = Arrays.copyOf(errors, excess.length);
      firsts = Arrays.copyOf(firsts, excess.length);
      seconds = Arrays.copyOf(seconds, excess.length);
    }
  }

  /** Puts a pair at a place, with its sums over the batches before the one numbered end. */
  void recall(int place, Variable a, Variable b, long end) {
    int slot = a.history.slot(end - WindowLengths.LONGEST);
    for (long batch = end - WindowLengths.LONGEST; batch < end; batch++) {
      products[at(batch)][place] = a.history.product(b.history, slot);
      put(
          place,
          a.history.squares[slot],
          b.history.squares[slot],
          products[at(batch)],
          firstSquares[at(batch)],
          secondSquares[at(batch)]);
      slot = slot + 1 == a.history.capacity ? 0 : slot + 1;
    }
    for (float[][] ring : rings) {
      float sum = 0;
      ring[at(end)][place] = 0;
      for (long batch = end - 1; batch >= end - WindowLengths.LONGEST; batch--) {
        sum -= whole(ring[at(batch)][place]);
        ring[at(batch)][place] = sum;
      }
    }
  }

  /** Copies the sums of some pairs to lower places. */
  void move(int from, int to, int count) {
    for (float[][] ring : rings) {
      for (float[] sums : ring) {
        System.arraycopy(sums, from, sums, to, count);
      }
    }
  }

  /**
   * Takes note of a pair's columns and its band, which must be done again when either changes.
   *
   * @param near the distance from the band that is of no interest, or NaN if every one is
   */
  void describe(FollowedPair pair, float near) {
    firsts[pair.place] = pair.a.column;
    seconds[pair.place] = pair.b.column;
    middles[pair.place] = pair.band.middle();
    halves[pair.place] = pair.band.halfWidth();
    errors[pair.place] = pair.band.errorsWithin(near);
  }

  /** Takes {@link Moves#newest}, the batch before the one numbered end, into some pairs. */
  void advance(float[][] newest, int from, int to, long end) {
    float[] product = products[at(end)];
    float[] first = firstSquares[at(end)];
    float[] second = secondSquares[at(end)];
    Arrays.fill(product, from, to, 0);
    for (int t = 0; t < spans.n; t += 2) {
      multiply(
          newest[t],
          t + 1 < spans.n ? newest[t + 1] : new float[newest[t].length],
          product,
          from,
          to);
    }
    float[] squares = newest[spans.n];
    for (int place = from; place < to; place++) {
      put(place, squares[firsts[place]], squares[seconds[place]], product, first, second);
    }
    for (float[][] ring : rings) {
      accumulate(ring[at(end - 1)], ring[at(end)], from, to);
      for (int batch = RING - 1; batch >= 0 && at(end) == 0; batch--) {
        subtract(ring[0], ring[batch], from, to); // the sums begin anew at 0
      }
    }
    correlate(from, to, end);
    Arrays.fill(excess, from, to, 0);
    for (int window = 0; window < z.length; window++) {
      compare(z[window], middles, halves, errors, spans.windowErrors[window], excess, from, to);
    }
  }

  /** Adds the products of two rows. */
  private void multiply(float[] row, float[] next, float[] sums, int from, int to) {
    int[] a = firsts;
    int[] b = seconds;
    for (int k = from; k < to; k++) {
      sums[k] = sums[k] + row[a[k]] * row[b[k]] + next[a[k]] * next[b[k]];
    }
  }

  /** Scales a batch's product, and writes its squares, as they are added to a pair's sums. */
  private void put(
      int place, float one, float other, float[] product, float[] first, float[] second) {
    float factor = one > 0 && other > 0 ? scale : 0;
    if (one * scale > MOST || other * scale > MOST) {
      factor *= MOST / scale / Math.max(one, other);
    }
    product[place] *= factor;
    first[place] = one * factor + 0.6f; // rounded up, which keeps r from 0/0
    second[place] = other * factor + 0.6f;
  }

  private static void accumulate(float[] before, float[] sums, int from, int to) {
    for (int k = from; k < to; k++) {
      sums[k] = whole(sums[k]) + before[k];
    }
  }

  /** Adds what is positive of a difference, without a branch. */
  private static void compare(
      float[] z,
      float[] middles,
      float[] halves,
      float[] errors,
      float error,
      float[] excess,
      int from,
      int to) {
    for (int k = from; k < to; k++) {
      float away = z[k] - middles[k];
      float room = halves[k] + errors[k] * error;
      float past = away * away - room * room;
      excess[k] += past + Math.abs(past);
    }
  }

  private static float whole(float value) {
    return value + ROUNDING - ROUNDING;
  }

  private static void subtract(float[] values, float[] sums, int from, int to) {
    for (int k = from; k < to; k++) {
      sums[k] -= values[k];
    }
  }

  /** Works out the windows of some pairs, which should be many. */
  void correlate(int from, int to, long end) {
    int now = at(end);
    for (int window = 0; window < r.length; window++) {
      int then = at(end - spans.lengths[window]);
      float[] values = r[window];
      norms(
          firstSquares[now],
          firstSquares[then],
          secondSquares[now],
          secondSquares[then],
          values,
          from,
          to);
      divide(products[now], products[then], values, from, to);
      transform(values, z[window], from, to);
    }
  }

  private static void norms(
      float[] a, float[] aThen, float[] b, float[] bThen, float[] squared, int from, int to) {
    for (int k = from; k < to; k++) {
      squared[k] = (a[k] - aThen[k]) * (b[k] - bThen[k]);
    }
  }

  private static void divide(float[] now, float[] then, float[] values, int from, int to) {
    for (int k = from; k < to; k++) {
      values[k] = (now[k] - then[k]) / (float) Math.sqrt(values[k]);
    }
  }

  private static void transform(float[] r, float[] z, int from, int to) {
    for (int k = from; k < to; k++) {
      z[k] = WindowLengths.z(r[k]);
    }
  }
}
