package org.corrwatch.internal.scan;

import java.util.BitSet;
import org.corrwatch.internal.kernel.ScalarWindowKernel;
import org.corrwatch.internal.kernel.WindowKernel.Scales;
import org.jspecify.annotations.Nullable;

/** Reads one pair at a time over some windows, as the kernel would. */
final class Readings {
  private final History history;
  private final @Nullable Norms norms;
  private final int[] lengths;
  private final Scales[] scales;

  /** Without norms, the variables are taken to be independent. */
  Readings(History history, @Nullable Norms norms, int[] lengths, BitSet excluded) {
    this.history = history;
    this.norms = norms;
    this.lengths = lengths;
    this.scales = history.scales(0, lengths, excluded);
  }

  Scales scales(int window) {
    return scales[window];
  }

  /** Returns a reading for each window. */
  Reading[] of(int i, int j) {
    Norm norm = norms == null ? Norm.INDEPENDENT : norms.of(i, j);
    Reading[] readings = new Reading[lengths.length];
    float sum = 0;
    for (int window = 0, back = 0; window < lengths.length; window++) {
      for (; back < lengths[window]; back++) {
        sum += history.product(i, j, back);
      }
      Scales in = scales[window];
      float r = sum * in.inverseNorm[j] * in.inverseNorm[i];
      float trust = in.trust[j] * in.trust[i];
      float score =
          norms == null
              ? r * r * trust
              : ScalarWindowKernel.deviation(
                  r, norm.mean(), norm.variance(history.n, back), in.doubt[j] + in.doubt[i], trust);
      readings[window] = new Reading(i, j, back, norm, score, trust);
    }
    return readings;
  }
}
