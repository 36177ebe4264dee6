package org.corrwatch.internal.evidence.level;

import java.util.Arrays;

/** The few largest of the values that it is offered. */
final class Largest {
  /** Falling. */
  private final double[] values;

  /** Starts with so many copies of a floor. */
  Largest(int count, double floor) {
    values = new double[count];
    Arrays.fill(values, floor);
  }

  void offer(double value) {
    int i = values.length - 1;
    if (value > values[i]) {
      for (; i > 0 && value > values[i - 1]; i--) {
        values[i] = values[i - 1];
      }
      values[i] = value;
    }
  }

  double first() {
    return values[0];
  }

  /** Returns the least that is kept, which a value must pass to be. */
  double last() {
    return values[values.length - 1];
  }

  double sum() {
    return Arrays.stream(values).sum();
  }

  /** Returns their product, in which the first counts for at most so many times the second. */
  double product(double most) {
    double product = Math.min(values[0], most * values[1]);
    for (int i = 1; i < values.length; i++) {
      product *= values[i];
    }
    return product;
  }
}
