package org.corrwatch.internal.pipeline;

import org.corrwatch.BaselineSource;
import org.corrwatch.Method;
import org.corrwatch.Settings;
import org.corrwatch.internal.evidence.pair.PairEvidence;
import org.corrwatch.internal.intake.BatchSample;
import org.corrwatch.internal.intake.RowHistory;

/** Adds up a detector's large arrays. */
public final class HeapEstimate {
  private static final int BYTES_A_NAME = 64;

  private HeapEstimate() {}

  public static long of(Settings settings, long p) {
    int n = settings.batchSize();
    long batch = n * p;
    long bytes = p * BYTES_A_NAME + batch * Double.BYTES;
    boolean scan = settings.method() == Method.SCAN;
    int kept = Math.min(settings.trainingRows() / n, BatchSample.capacity(n, (int) Math.max(1, p)));
    if (settings.baseline() != BaselineSource.INDEPENDENT) {
      return bytes + PairEvidence.heapBytes(n, kept, p) + p * Double.BYTES * RowHistory.capacity(p);
    }
    return bytes + batch * Float.BYTES * (scan ? 32 : 1);
  }
}
