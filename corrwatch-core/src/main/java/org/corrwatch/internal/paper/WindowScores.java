package org.corrwatch.internal.paper;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.corrwatch.internal.kernel.WindowKernel.Scales;

/** Scores one pair at a time over some windows, as the kernel would. */
final class WindowScores {
  /** Two variables, and their r² times the trust in both. */
  record Pair(int a, int b, float score) {}

  private final History history;
  private final int[] lengths;
  private final Scales[] scales;

  WindowScores(History history, int[] lengths, BitSet excluded) {
    this.history = history;
    this.lengths = lengths;
    this.scales = history.scales(lengths, excluded);
  }

  Scales scales(int window) {
    return scales[window];
  }

  /** Returns a pair's score in each window. */
  float[] of(int i, int j) {
    float[] scores = new float[lengths.length];
    float sum = 0;
    for (int window = 0, back = 0; window < lengths.length; window++) {
      for (; back < lengths[window]; back++) {
        sum += history.product(i, j, back);
      }
      Scales in = scales[window];
      float r = sum * in.inverseNorm[j] * in.inverseNorm[i];
      scores[window] = r * r * (in.trust[j] * in.trust[i]);
    }
    return scores;
  }

  /** Returns a variable's pairs over the first window, largest score first. */
  List<Pair> pairsOf(int variable) {
    List<Pair> pairs = new ArrayList<>();
    for (int partner = 0; partner < history.p; partner++) {
      if (partner != variable && scales[0].trust[partner] > 0) {
        pairs.add(new Pair(variable, partner, of(variable, partner)[0]));
      }
    }
    pairs.sort(Comparator.comparingDouble(pair -> -pair.score()));
    return pairs;
  }
}
