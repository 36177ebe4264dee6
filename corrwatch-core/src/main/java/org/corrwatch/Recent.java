package org.corrwatch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.corrwatch.internal.baseline.Sample;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** The latest raw batches, kept only while something may have to be relearned from them. */
final class Recent {
  private final int wanted;
  private final List<double[][]> batches = new ArrayList<>();

  Recent(int wanted) {
    this.wanted = wanted;
  }

  void add(double[][] batch) {
    batches.add(Sample.copy(batch));
    if (batches.size() > Math.min(wanted, Sample.capacity(batch.length, batch[0].length))) {
      batches.remove(0);
    }
  }

  void clear() {
    batches.clear();
  }

  List<double[][]> batches() {
    return batches;
  }

  /** Keeps only the variables with these numbers. */
  void select(int[] kept) {
    for (double[][] batch : batches) {
      for (int t = 0; t < batch.length; t++) {
        double[] row = batch[t];
        batch[t] =
            Arrays.stream(kept).mapToDouble(j -> j < row.length ? row[j] : Double.NaN).toArray();
      }
    }
  }

  void save(StoredOutput out) throws IOException {
    Sample.writeBatches(out, batches);
  }

  void restore(StoredInput in, int n, int p) throws IOException {
    batches.addAll(Sample.readBatches(in, n, p));
  }
}
