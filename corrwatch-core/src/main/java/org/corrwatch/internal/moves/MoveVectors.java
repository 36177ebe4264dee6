package org.corrwatch.internal.moves;

import java.util.Arrays;
import java.util.List;
import org.corrwatch.internal.search.Vectors;

/**
 * Some batches of some variables' moves, as vectors. A variable that was idle in many of them has
 * none.
 */
public final class MoveVectors implements Vectors {
  private static final int MOST_BATCHES = 50;

  private final List<Variable> variables;
  private final boolean training;
  private final long[] batches;
  private final int n;
  private final double leastLive;

  /** Takes the batches from one number up to another, or if they are many, some of them. */
  public MoveVectors(
      List<Variable> variables, int n, boolean training, long from, long to, double leastLive) {
    this.variables = variables;
    this.n = n;
    this.training = training;
    this.leastLive = leastLive;
    batches = new long[(int) Math.min(to - from, Math.max(2, MOST_BATCHES * 10 / n))];
    Arrays.setAll(batches, k -> from + k * (to - from) / batches.length);
  }

  @Override
  public int count() {
    return variables.size();
  }

  @Override
  public int dimension() {
    return batches.length * n;
  }

  @Override
  public void copy(int vector, float[] into) {
    Variable variable = variables.get(vector);
    MoveHistory history =
        training && variable.training != null ? variable.training : variable.history;
    int live = 0;
    for (int k = 0, run; k < batches.length; k += run) {
      int slot = history.slot(batches[k]);
      boolean unbroken = batches[batches.length - 1] - batches[k] == batches.length - 1 - k;
      run = unbroken ? Math.min(batches.length - k, history.capacity - slot) : 1;
      System.arraycopy(history.moves, slot * n, into, k * n, run * n);
      for (int at = slot; at < slot + run; at++) {
        live += history.squares[at] > 0 ? 1 : 0;
      }
    }
    if (live < leastLive * batches.length) {
      Arrays.fill(into, 0);
    }
  }
}
