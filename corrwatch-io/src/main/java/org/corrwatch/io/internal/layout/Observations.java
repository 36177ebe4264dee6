package org.corrwatch.io.internal.layout;

import java.util.Arrays;

/** Values, each with its series and its time in microseconds, in any order. */
final class Observations {
  /** The memory that one takes at the worst moment: while the arrays grow, or are sorted. */
  static final int BYTES = 50;

  long[] times = new long[256];
  int[] series = new int[256];
  double[] values = new double[256];
  int size;

  void add(long time, int of, double value) {
    if (size == times.length) {
      times = Arrays.copyOf(times, size + size / 2);
      series = Arrays.copyOf(series, times.length);
      values = Arrays.copyOf(values, times.length);
    }
    times[size] = time;
    series[size] = of;
    values[size++] = value;
  }

  /** Returns the distinct times in order. */
  long[] instants() {
    long[] sorted = Arrays.copyOf(times, size);
    return Arrays.copyOf(sorted, TimeGrid.sortDistinct(sorted, size));
  }

  /** Returns the indices in order of time, and within one time in the order of arrival. */
  int[] inOrder(long[] instants) {
    int[] next = new int[instants.length + 1];
    for (int i = 0; i < size; i++) {
      next[Arrays.binarySearch(instants, times[i]) + 1]++;
    }
    for (int row = 1; row < next.length; row++) {
      next[row] += next[row - 1];
    }
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      order[next[Arrays.binarySearch(instants, times[i])]++] = i;
    }
    return order;
  }
}
