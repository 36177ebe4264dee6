package org.corrwatch.internal.search;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * A list of pairs of variables with their correlations, without an object for each.
 *
 * <p>Pairs compare by gap, then by first and by second variable, which is the tie rule of every
 * search.
 */
public final class Pairs {
  private double[] gaps;

  /** From the top: 32 bits of the first variable, 31 of the second, and 1 for a negative r. */
  private long[] keys;

  private int size;

  /** Makes an empty list. */
  public Pairs() {
    this(new double[2], new long[2], 0);
  }

  private Pairs(double[] gaps, long[] keys, int size) {
    this.gaps = gaps;
    this.keys = keys;
    this.size = size;
  }

  /** Reads what {@link #encode} gave. */
  public static Pairs decode(long[] encoded) {
    Pairs pairs = new Pairs();
    for (int i = 0; i < encoded.length; i += 2) {
      pairs.add(Double.longBitsToDouble(encoded[i]), encoded[i + 1]);
    }
    return pairs;
  }

  /** Returns the list as two numbers a pair, with its variables renumbered. */
  public long[] encode(IntUnaryOperator number) {
    long[] encoded = new long[2 * size];
    for (int i = 0; i < size; i++) {
      encoded[2 * i] = Double.doubleToRawLongBits(gaps[i]);
      encoded[2 * i + 1] =
          key(number.applyAsInt(first(i)), number.applyAsInt(second(i)), negative(i));
    }
    return encoded;
  }

  /** Returns the number of pairs. */
  public int size() {
    return size;
  }

  /** Returns the first variable of the i-th pair. */
  public int first(int i) {
    return (int) (keys[i] >>> 32);
  }

  /** Returns the second variable of the i-th pair. */
  public int second(int i) {
    return (int) keys[i] >>> 1;
  }

  /** Returns 1 − |r| of the i-th pair, accurate even when |r| rounds to 1. */
  public double gap(int i) {
    return gaps[i];
  }

  /** Returns the correlation of the i-th pair, with its sign. */
  public double correlation(int i) {
    return negative(i) ? gaps[i] - 1 : 1 - gaps[i];
  }

  boolean negative(int i) {
    return (keys[i] & 1) != 0;
  }

  static long key(int first, int second, boolean negative) {
    return (long) first << 32 | (long) second << 1 | (negative ? 1 : 0);
  }

  /** Appends another list's i-th pair. */
  void add(Pairs other, int i) {
    add(other.gaps[i], other.keys[i]);
  }

  private void add(double gap, long key) {
    if (size == gaps.length) {
      gaps = Arrays.copyOf(gaps, 2 * size);
      keys = Arrays.copyOf(keys, 2 * size);
    }
    put(size++, gap, key);
  }

  /** Uses the list as a heap of the best {@code capacity} pairs, with the worst of them first. */
  void offer(double gap, long key, int capacity) {
    if (size < capacity) {
      add(gap, key);
      int at = size - 1;
      for (int up = (at - 1) / 2; at > 0 && !before(gap, key, up); at = up, up = (at - 1) / 2) {
        put(at, gaps[up], keys[up]);
      }
      put(at, gap, key);
    } else if (before(gap, key, 0)) {
      replaceWorst(gap, key, size);
    }
  }

  /** Turns the heap into a list with the best pair first, and returns it. */
  Pairs sortHeap() {
    for (int last = size - 1; last > 0; last--) {
      double gap = gaps[last];
      long key = keys[last];
      put(last, gaps[0], keys[0]);
      replaceWorst(gap, key, last);
    }
    return this;
  }

  private void replaceWorst(double gap, long key, int end) {
    int at = 0;
    for (int child = 1; child < end; at = child, child = 2 * at + 1) {
      if (child + 1 < end && before(gaps[child], keys[child], child + 1)) {
        child++;
      }
      if (!before(gap, key, child)) {
        break;
      }
      put(at, gaps[child], keys[child]);
    }
    put(at, gap, key);
  }

  private boolean before(double gap, long key, int i) {
    return gap < gaps[i] || (gap == gaps[i] && key < keys[i]);
  }

  private void put(int i, double gap, long key) {
    gaps[i] = gap;
    keys[i] = key;
  }
}
