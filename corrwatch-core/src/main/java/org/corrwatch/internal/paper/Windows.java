package org.corrwatch.internal.paper;

import java.util.Arrays;

/** The lengths, in batches, of the windows that end at the latest batch. */
public final class Windows {
  private static final int[] LENGTHS = {1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32};

  final int batchSize;
  final int[] lengths;

  private Windows(int batchSize, int[] lengths) {
    this.batchSize = batchSize;
    this.lengths = lengths;
  }

  /** Returns the windows of at most so many batches. */
  public static Windows upTo(int batchSize, int longest) {
    int count = 0;
    while (count < LENGTHS.length && LENGTHS[count] <= longest) {
      count++;
    }
    return new Windows(batchSize, Arrays.copyOf(LENGTHS, count));
  }

  /** Returns the windows for independent variables. */
  public static Windows all(int batchSize) {
    return upTo(batchSize, Integer.MAX_VALUE);
  }

  static Windows only(int batchSize, int length) {
    return new Windows(batchSize, new int[] {length});
  }

  /** Returns those of these windows that are at most so long. */
  Windows within(int batches) {
    return batches >= longest() ? this : upTo(batchSize, batches);
  }

  public int count() {
    return lengths.length;
  }

  public int length(int window) {
    return lengths[window];
  }

  public int longest() {
    return lengths[lengths.length - 1];
  }

  /** Returns the degrees of freedom of a correlation: each batch gives one up to its own mean. */
  static double freedom(int batchSize, int batches) {
    return (batchSize - 1.0) * batches;
  }

  /** Returns the variance of the bounded z of two independent Gaussian variables. */
  static float variance(int batchSize, int batches) {
    return (float) (1 / (freedom(batchSize, batches) - 1.5));
  }
}
