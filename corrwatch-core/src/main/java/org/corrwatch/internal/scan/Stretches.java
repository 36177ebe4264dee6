package org.corrwatch.internal.scan;

import java.util.ArrayList;
import java.util.List;
import org.corrwatch.internal.kernel.WindowKernel.Scales;

/** The stretches of the training batches over which a pair's mean and spread are measured. */
final class Stretches {
  /** With this variance, a deviation is just the squared distance from the mean. */
  static final float PLAIN_SQUARE = 0.5f;

  record Stretch(int back, int batches, Scales scales) {}

  final Stretch whole;
  final List<Stretch> single;
  final List<Stretch> longer;
  private final int n;

  Stretches(History training) {
    int size = training.size();
    n = training.n;
    whole = whole(training);
    single = every(training, 1, 1);
    longer = every(training, PairMoments.longWindow(size), PairMoments.longStep(size));
  }

  static Stretch whole(History training) {
    return new Stretch(0, training.size(), training.scales(0, training.size()));
  }

  private static List<Stretch> every(History training, int length, int step) {
    List<Stretch> stretches = new ArrayList<>();
    for (int back = 0; back + length <= training.size(); back += step) {
      stretches.add(new Stretch(back, length, training.scales(back, length)));
    }
    return stretches;
  }

  /** Returns a pair's norm from its mean and its sums of squares over the stretches. */
  PairMoments norm(float mean, float singleSum, float longerSum) {
    return PairMoments.of(
        mean, singleSum / single.size(), longerSum / longer.size(), n, whole.batches);
  }
}
