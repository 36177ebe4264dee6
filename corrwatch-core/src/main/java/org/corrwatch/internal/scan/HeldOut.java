package org.corrwatch.internal.scan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.baseline.Prepared;

/**
 * The scores of a window of training batches against norms that were learned without it.
 *
 * @param strongest the largest score of any pair, which for k = 1 is the peak
 */
record HeldOut(int batches, int variables, double strongest, double peak, double broad) {
  private static final int FOLDS = 4;

  /** Cross-fits: in-sample scores would be far too small. Returns a list for each window. */
  static List<List<HeldOut>> of(List<Prepared> training, Windows windows, int k, Workers workers) {
    List<List<HeldOut>> byWindow = new ArrayList<>();
    for (int window = 0; window < windows.count(); window++) {
      byWindow.add(new ArrayList<>());
    }
    for (int fold = 0; fold < FOLDS; fold++) {
      int from = fold * training.size() / FOLDS;
      int to = (fold + 1) * training.size() / FOLDS;
      List<Prepared> rest = new ArrayList<>(training);
      rest.subList(from, to).clear();
      Search search = MomentsOfPairs.fit(rest, k, workers).search(windows, k, workers);
      for (Prepared batch : training.subList(from, to)) {
        search.add(batch);
        List<Scores> all =
            search.scan(windows.within(search.history().size()), new BitSet(), false);
        for (int window = 0; window < all.size(); window++) {
          byWindow.get(window).add(of(all.get(window)));
        }
      }
    }
    return byWindow;
  }

  private static HeldOut of(Scores scores) {
    return new HeldOut(
        scores.batches, scores.variables, scores.strongest(), scores.peak(), scores.broad);
  }
}
