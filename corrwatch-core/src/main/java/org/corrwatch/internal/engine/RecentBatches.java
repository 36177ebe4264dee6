package org.corrwatch.internal.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.internal.baseline.BatchSample;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.monitor.Monitor;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** The latest raw batches, kept only while something may have to be relearned from them. */
final class RecentBatches {
  /** Older batches than this lie outside every window. */
  private static final int REPLAYED = 32;

  private final int wanted;
  private final List<double[][]> batches = new ArrayList<>();

  /** For each batch, the variables whose change ended with it. */
  private final List<BitSet> cleared = new ArrayList<>();

  RecentBatches(int wanted) {
    this.wanted = wanted;
  }

  void add(double[][] batch) {
    batches.add(BatchSample.copy(batch));
    cleared.add(new BitSet());
    if (batches.size() > Math.min(wanted, BatchSample.capacity(batch.length, batch[0].length))) {
      batches.remove(0);
      cleared.remove(0);
    }
  }

  void clear() {
    batches.clear();
    cleared.clear();
  }

  /** Notes that these variables' change ended with the latest batch. */
  void cleared(BitSet variables) {
    if (!cleared.isEmpty()) {
      cleared.get(cleared.size() - 1).or(variables);
    }
  }

  /** Brings a new monitor up to date, without the changes that have ended. */
  void replay(Monitor monitor) {
    for (int b = Math.max(0, batches.size() - REPLAYED); b < batches.size(); b++) {
      monitor.recall(batches.get(b));
      monitor.forget(cleared.get(b));
    }
  }

  List<double[][]> batches() {
    return batches;
  }

  /** Keeps only the variables with these numbers. */
  void select(int[] kept) {
    cleared.replaceAll(variables -> Columns.select(variables, kept));
    for (double[][] batch : batches) {
      Arrays.setAll(batch, t -> Columns.select(batch[t], kept));
    }
  }

  void save(StoredOutput out) throws IOException {
    BatchSample.writeBatches(out, batches);
    for (BitSet variables : cleared) {
      out.writeSet(variables);
    }
  }

  void restore(StoredInput in, int n, int p) throws IOException {
    batches.addAll(BatchSample.readBatches(in, n, p));
    while (cleared.size() < batches.size()) {
      cleared.add(in.readSet(p));
    }
  }
}
