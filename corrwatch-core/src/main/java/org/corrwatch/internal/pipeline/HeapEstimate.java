package org.corrwatch.internal.pipeline;

import org.corrwatch.BaselineSource;
import org.corrwatch.Settings;
import org.corrwatch.internal.evidence.level.LevelEvidence;
import org.corrwatch.internal.evidence.pair.PairEvidence;
import org.corrwatch.internal.intake.BatchSample;
import org.corrwatch.internal.intake.RowHistory;
import org.corrwatch.internal.paper.PaperEvidence;

/** Adds up a detector's large arrays. */
public final class HeapEstimate {
  private static final int BYTES_A_NAME = 64;

  private HeapEstimate() {}

  public static long of(Settings settings, long p) {
    int n = settings.batchSize();
    long batch = n * p;
    long bytes = p * BYTES_A_NAME + batch * Double.BYTES;
    bytes += settings.departures() || settings.excursions() ? LevelEvidence.heapBytes(p) : 0;
    int kept = Math.min(settings.trainingRows() / n, BatchSample.capacity(n, (int) Math.max(1, p)));
    if (settings.baseline() != BaselineSource.INDEPENDENT) {
      return bytes + PairEvidence.heapBytes(n, kept, p) + p * Double.BYTES * RowHistory.capacity(p);
    }
    return bytes + PaperEvidence.heapBytes(settings, p);
  }
}
