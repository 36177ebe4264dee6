package org.corrwatch.internal.moves;

import org.corrwatch.internal.search.Products;
import org.corrwatch.internal.search.Vectors;
import org.corrwatch.internal.state.Section;

/** One variable's prepared moves in its latest batches, in a ring. An idle batch holds zeros. */
public final class MoveHistory {
  /** The products of a vector this long fit an int. */
  private static final float ECHO_LENGTH = 1 << 14;

  public final int n;
  public final int capacity;
  public final float[] moves;

  /** Each batch's sum of squared moves; 0 for an idle one. */
  public final float[] squares;

  /** Each batch's share of rows with a new value. */
  public final float[] activity;

  MoveHistory(int n, int capacity) {
    this(n, new float[n * capacity], new float[capacity]);
  }

  private MoveHistory(int n, float[] moves, float[] activity) {
    this.n = n;
    this.capacity = activity.length;
    this.moves = moves;
    this.activity = activity;
    this.squares = new float[capacity];
  }

  /** Takes a column of {@link Moves#newest} into a slot, whose activity is 0 if it is blank. */
  void put(int slot, float[][] rows, int column, boolean blank) {
    for (int t = 0; t < n; t++) {
      moves[slot * n + t] = rows[t][column];
    }
    squares[slot] = rows[n][column];
    activity[slot] = blank ? 0 : activity[slot];
  }

  public int slot(long batch) {
    return Math.floorMod(batch, capacity);
  }

  /** Returns the sum of the products of two variables' moves in the batch at a slot. */
  public float product(MoveHistory other, int slot) {
    float sum = 0;
    for (int t = slot * n, end = t + n; t < end; t++) {
      sum += moves[t] * other.moves[t];
    }
    return sum;
  }

  /**
   * Returns the correlations of moves 1, 2, and up to so many rows apart, less what centring each
   * batch causes.
   *
   * @param end the number of the batch after the latest
   */
  float[] echoes(int lags, long end) {
    float[] echoes = new float[lags];
    float total = Vectors.squares(moves);
    if (total > 0) {
      // The compiler adds integers in vectors, which it may not do with floats.
      int[] whole = new int[moves.length + lags];
      float scale = ECHO_LENGTH / (float) Math.sqrt(total);
      for (int t = 0, at = slot(end) * n; t < moves.length; t++) {
        whole[t] = Products.nearest(scale * moves[at]);
        at = at + 1 == moves.length ? 0 : at + 1;
      }
      for (int lag = 1; lag <= lags; lag++) {
        echoes[lag - 1] =
            echo(whole, moves.length, lag) / (ECHO_LENGTH * ECHO_LENGTH)
                + Math.max(0f, n - lag) / (n * (n - 1f));
      }
    }
    return echoes;
  }

  private static int echo(int[] values, int count, int lag) {
    int sum = 0;
    for (int t = 0; t < count; t++) {
      sum += values[t] * values[t + lag];
    }
    return sum;
  }

  /** Returns a copy of the batches before the one numbered {@code end}, as many as fit. */
  MoveHistory latest(long end, int fitting) {
    MoveHistory copy = new MoveHistory(n, fitting);
    for (long batch = Math.max(0, end - Math.min(fitting, capacity)); batch < end; batch++) {
      System.arraycopy(moves, slot(batch) * n, copy.moves, copy.slot(batch) * n, n);
      copy.squares[copy.slot(batch)] = squares[slot(batch)];
      copy.activity[copy.slot(batch)] = activity[slot(batch)];
    }
    return copy;
  }

  /** Returns this one, or when loading the stored one. */
  MoveHistory keep(Section section) {
    MoveHistory kept =
        new MoveHistory(n, section.keep("moves", moves), section.keep("activity", activity));
    for (int slot = 0; section.loading() && slot < kept.capacity; slot++) {
      kept.squares[slot] = kept.product(kept, slot);
    }
    return section.loading() ? kept : this;
  }
}
