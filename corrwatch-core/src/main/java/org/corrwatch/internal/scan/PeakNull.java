package org.corrwatch.internal.scan;

import java.util.List;

/**
 * A Gumbel law for the peak of one batch against learned norms. It plays the part of the paper's
 * law with J0 estimated from training: the Y that it gives is exponential with rate 1 in normal
 * times.
 */
record PeakNull(double location, double scale) {
  private static final double EULER = 0.5772156649;

  static PeakNull fit(List<HeldOut> batches) {
    double mean = batches.stream().mapToDouble(HeldOut::peak).average().orElse(0);
    double squares = batches.stream().mapToDouble(batch -> Math.pow(batch.peak() - mean, 2)).sum();
    // Both err one standard error to the quiet side: too high a J0 costs less than too low a one.
    double error = 1 / Math.sqrt(batches.size());
    double scale = Math.sqrt(6 * squares / (batches.size() - 1)) / Math.PI * (1 + error);
    scale = Math.max(scale, 0.1);
    return new PeakNull(mean + (error - EULER) * scale, scale);
  }

  double logY(double peak) {
    return (location - peak) / scale;
  }
}
