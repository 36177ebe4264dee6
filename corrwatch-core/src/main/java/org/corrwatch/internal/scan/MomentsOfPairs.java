package org.corrwatch.internal.scan;

import java.io.IOException;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.baseline.Prepared;
import org.corrwatch.internal.stored.StoredOutput;

/** What is normal for every pair. */
sealed interface MomentsOfPairs permits MomentTable, MomentSource {
  /** The most variables whose pairs all get an entry in a table. */
  int MOST_TABULATED = 3000;

  static MomentsOfPairs fit(List<Prepared> training, int k, Workers workers) {
    return training.get(0).doubt.length <= MOST_TABULATED
        ? MomentTable.fit(training, workers)
        : MomentSource.fit(training, k, workers);
  }

  PairMoments of(int i, int j);

  /** Returns a pair's correlation as a user would measure it: with every row weighing the same. */
  double plainCorrelation(int i, int j);

  /** Returns a search that suits these norms, with no batches in it yet. */
  Search search(Windows windows, int k, Workers workers);

  void write(StoredOutput out) throws IOException;
}
