package org.corrwatch.internal.evidence.pair;

import java.util.Arrays;
import java.util.List;
import org.corrwatch.internal.moves.MoveHistory;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.moves.Variable;

/**
 * The work that each batch needs for every followed pair, in flat arrays: the pair's correlation in
 * each window, and whether all of those are too near its usual one to matter.
 *
 * <p>Products and squares are running sums in rings, so that a window's is one difference. They are
 * whole numbers, which may wrap around but never gather an error.
 */
final class PairWindows {
  /** A power of two above the longest window. */
  private static final int RING = 32;

  final WindowLengths spans;

  /** By window, then by a pair's place. It holds only where both were live in the same batches. */
  final float[][] r;

  /** By place. */
  float[] usual = {};

  boolean[] near = {};
  private int[] first = {};
  private int[] second = {};
  private final int[][] products = new int[RING][0];

  /** By column: its latest moves, whether it was live throughout, and its squares. */
  private float[] latest = {};

  private boolean[] steady = {};
  private final int[][] squares = new int[RING][0];

  /** By window, then by column: 1 over the length of its moves. */
  private final float[][] inverseNorms;

  /** For each window, the tanh of the distance in z that is near. */
  private final float[] nearness;

  /** The unit of the sums, small enough for a window's mean product to reach 256. */
  private final float unit;

  PairWindows(WindowLengths spans) {
    this.spans = spans;
    unit = 0x1p-31f * 256 * WindowLengths.LONGEST * spans.n;
    r = new float[spans.count()][0];
    inverseNorms = new float[spans.count()][0];
    nearness = new float[spans.count()];
    for (int window = 0; window < nearness.length; window++) {
      nearness[window] = (float) StrictMath.tanh(Band.SURE * spans.error(spans.lengths[window]));
    }
  }

  private static int at(long end) {
    return (int) end & RING - 1;
  }

  /** Takes every variable's batches from some number on, up to the latest. */
  void take(Moves moves, long from) {
    int p = moves.all.size();
    if (steady.length < p) {
      latest = new float[p * spans.n];
      steady = new boolean[p];
      Arrays.setAll(squares, slot -> Arrays.copyOf(squares[slot], p));
      Arrays.setAll(inverseNorms, window -> new float[p]);
    }
    long end = moves.batches();
    for (long batch = from; batch < end && p > 0; batch++) {
      take(moves.all, moves.all.get(0).history.slot(batch), batch + 1);
    }
    for (int window = 0; window < r.length; window++) {
      int[] now = squares[at(end)];
      int[] before = squares[at(end - spans.lengths[window])];
      float[] inverse = inverseNorms[window];
      for (int j = 0; j < p; j++) {
        float sum = (now[j] - before[j]) * unit;
        inverse[j] = sum > 0 ? 1 / (float) Math.sqrt(sum) : 0;
      }
    }
  }

  private void take(List<Variable> variables, int slot, long end) {
    int n = spans.n;
    int[] now = squares[at(end)];
    int[] before = squares[at(end - 1)];
    for (int j = 0; j < variables.size(); j++) {
      Variable variable = variables.get(j);
      now[j] = before[j] + (int) (variable.history.squares[slot] / unit);
      steady[j] = variable.live == Variable.ALWAYS;
      System.arraycopy(variable.history.moves, slot * n, latest, j * n, n);
    }
  }

  /** Makes room for so many pairs. */
  void reserve(int count) {
    if (usual.length < count) {
      int room = count + count / 4;
      usual = Arrays.copyOf(usual, room);
      near = new boolean[room];
      first = Arrays.copyOf(first, room);
      second = Arrays.copyOf(second, room);
      Arrays.setAll(products, slot -> Arrays.copyOf(products[slot], room));
      Arrays.setAll(r, window -> Arrays.copyOf(r[window], room));
    }
  }

  /** Puts a pair at a place, with its products in the batches before the one numbered end. */
  void recall(int place, Variable a, Variable b, long end) {
    first[place] = a.column;
    second[place] = b.column;
    MoveHistory history = a.history;
    for (long batch = end - WindowLengths.LONGEST; batch < end; batch++) {
      int product = (int) (history.product(b.history, history.slot(batch)) / unit);
      products[at(batch + 1)][place] = products[at(batch)][place] + product;
    }
  }

  /** Moves the pairs at these rising places to the first ones. */
  void compact(int[] kept) {
    for (int[] ring : products) {
      compact(ring, kept);
    }
    compact(first, kept);
    compact(second, kept);
    for (int place = 0; place < kept.length; place++) {
      usual[place] = usual[kept[place]];
    }
  }

  private static void compact(int[] values, int[] kept) {
    for (int place = 0; place < kept.length; place++) {
      values[place] = values[kept[place]];
    }
  }

  /** Takes the batch before the one numbered end into the pairs from one place up to another. */
  void advance(int from, int to, long end) {
    int n = spans.n;
    int[] now = products[at(end)];
    int[] before = products[at(end - 1)];
    for (int k = from; k < to; k++) {
      int a = first[k] * n;
      int b = second[k] * n;
      float sum = 0;
      for (int t = 0; t < n; t++) {
        sum += latest[a + t] * latest[b + t];
      }
      now[k] = before[k] + (int) (sum / unit);
      near[k] = steady[first[k]] && steady[second[k]];
    }
    correlate(from, to, end);
  }

  /** The tanh of the distance in z between r and the usual m is (r − m)/(1 − r·m). */
  void correlate(int from, int to, long end) {
    int[] now = products[at(end)];
    for (int window = 0; window < r.length; window++) {
      int[] before = products[at(end - spans.lengths[window])];
      float[] inverse = inverseNorms[window];
      float[] values = r[window];
      float limit = nearness[window];
      for (int k = from; k < to; k++) {
        float value = (now[k] - before[k]) * unit * inverse[first[k]] * inverse[second[k]];
        values[k] = value;
        near[k] &= Math.abs(value - usual[k]) < limit * (1 - value * usual[k]);
      }
    }
  }

  /** Returns the sum of a pair's products over so many batches before the one numbered end. */
  float product(int place, long end, int length) {
    return (products[at(end)][place] - products[at(end - length)][place]) * unit;
  }
}
