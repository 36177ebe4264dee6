package org.corrwatch.internal.scan;

import java.util.BitSet;
import org.corrwatch.internal.kernel.ScalarWindowKernel;
import org.corrwatch.internal.kernel.WindowKernel.Scales;
import org.jspecify.annotations.Nullable;

/** Reads one pair at a time over some windows, as the kernel would. */
final class WindowScores {
  private final History history;
  private final @Nullable MomentsOfPairs norms;
  private final int[] lengths;
  private final Scales[] scales;

  /** Without norms, the variables are taken to be independent. */
  WindowScores(History history, @Nullable MomentsOfPairs norms, int[] lengths, BitSet excluded) {
    this.history = history;
    this.norms = norms;
    this.lengths = lengths;
    this.scales = history.scales(0, lengths, excluded);
  }

  Scales scales(int window) {
    return scales[window];
  }

  /** Returns a reading for each window. */
  WindowScore[] of(int i, int j) {
    PairMoments norm = norms == null ? PairMoments.INDEPENDENT : norms.of(i, j);
    WindowScore[] readings = new WindowScore[lengths.length];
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
      readings[window] = new WindowScore(i, j, back, norm, score, trust);
    }
    return readings;
  }
}
