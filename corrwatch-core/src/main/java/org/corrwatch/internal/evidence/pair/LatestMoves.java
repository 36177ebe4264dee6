package org.corrwatch.internal.evidence.pair;

import java.util.Arrays;
import org.corrwatch.internal.moves.MoveHistory;
import org.corrwatch.internal.moves.Moves;
import org.corrwatch.internal.moves.Variable;

/**
 * What a pair needs of its variables in each batch, packed so that it stays in the processor's
 * cache: by column, the latest moves, and for each window 1 over the length of its moves.
 */
final class LatestMoves {

  private final int n;
  private final int stride;
  private float[] table = {};

  /** For each column, a ring of {@link ProductSums} of its squares. */
  private int[] squares = {};

  final WindowLengths spans;

  /** For each window, the tanh of the distance in z that is near. */
  private final float[] nearness;

  LatestMoves(WindowLengths spans) {
    this.spans = spans;
    n = spans.n;
    stride = n + spans.count();
    nearness = new float[spans.count()];
    for (int window = 0; window < nearness.length; window++) {
      float error = spans.error(spans.lengths[window]);
      nearness[window] = (float) StrictMath.tanh(Band.SURE * error);
    }
  }

  /** Takes every variable's batches from some number on, up to the latest. */
  void take(Moves moves, long from) {
    int p = moves.all.size();
    if (table.length < p * stride) {
      table = new float[p * stride];
      squares = Arrays.copyOf(squares, p * ProductSums.RING);
    }
    long end = moves.batches();
    for (long batch = from; batch < end && p > 0; batch++) {
      int slot = moves.all.get(0).history.slot(batch);
      for (int j = 0; j < p; j++) {
        take(j, moves.all.get(j).history, slot, batch + 1);
      }
    }
  }

  private void take(int column, MoveHistory history, int slot, long end) {
    int ring = column * ProductSums.RING;
    ProductSums.add(squares, ring, end, history.squares[slot], spans);
    System.arraycopy(history.moves, slot * n, table, column * stride, n);
    for (int window = 0; window < nearness.length; window++) {
      float sum = ProductSums.of(squares, ring, end, spans.lengths[window], spans);
      table[column * stride + n + window] = sum > 0 ? 1 / (float) Math.sqrt(sum) : 0;
    }
  }

  float inverseNorm(int column, int window) {
    return table[column * stride + n + window];
  }

  float product(int a, int b) {
    float[] moves = table;
    int first = a * stride;
    int second = b * stride;
    float sum = 0;
    for (int t = 0; t < n; t++) {
      sum += moves[first + t] * moves[second + t];
    }
    return sum;
  }

  /**
   * Works out a pair's r in each window, and returns whether all are near its usual one, m. The
   * tanh of their distance in z is (r − m)/(1 − r·m).
   */
  boolean near(Variable a, Variable b, int[] sums, long end, float usual, float[] r) {
    if ((a.live & b.live & ~a.faint & ~b.faint) != Variable.ALWAYS) {
      return false;
    }
    float[] norms = table;
    int[] lengths = spans.lengths;
    int first = a.column * stride + n;
    int second = b.column * stride + n;
    boolean all = true;
    for (int window = 0; window < r.length; window++) {
      float sum = ProductSums.of(sums, 0, end, lengths[window], spans);
      float value = sum * norms[first + window] * norms[second + window];
      r[window] = value;
      all &= Math.abs(value - usual) < nearness[window] * (1 - value * usual);
    }
    return all;
  }
}
