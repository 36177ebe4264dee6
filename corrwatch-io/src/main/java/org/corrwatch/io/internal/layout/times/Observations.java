package org.corrwatch.io.internal.layout.times;

import java.util.Arrays;

/** When each of some series was observed, in microseconds and in any order. */
public final class Observations {

  long[] times = new long[256];
  int[] series = new int[256];

  public int size;

  public void add(long time, int of) {
    if (size == times.length) {
      times = Arrays.copyOf(times, size + size / 2);
      series = Arrays.copyOf(series, times.length);
    }
    times[size] = time;
    series[size++] = of;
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
