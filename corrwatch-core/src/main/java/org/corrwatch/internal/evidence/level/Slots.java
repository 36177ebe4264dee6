package org.corrwatch.internal.evidence.level;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Rearranges arrays that have a slot for each variable. A source of −1 makes a fresh slot. */
final class Slots {
  private Slots() {}

  /** Returns the sources that keep so many slots, and add fresh ones up to a count. */
  static int[] grown(int kept, int count) {
    return IntStream.range(0, count).map(slot -> slot < kept ? slot : -1).toArray();
  }

  static double[] take(double[] values, int[] from, double fresh) {
    double[] taken = new double[from.length];
    Arrays.setAll(taken, slot -> from[slot] < 0 ? fresh : values[from[slot]]);
    return taken;
  }

  static int[] take(int[] values, int[] from) {
    return Arrays.stream(from).map(slot -> slot < 0 ? 0 : values[slot]).toArray();
  }

  /** Returns the first slot from one up to another whose value is NaN, or else that other. */
  static int nextNaN(double[] values, int from, int to) {
    for (int s = from; s < to; s++) {
      if (Double.isNaN(values[s])) {
        return s;
      }
    }
    return to;
  }

  static double clip(double value, double most) {
    return value > most ? most : value < -most ? -most : value;
  }

  static double median(double a, double b, double c) {
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }
}
