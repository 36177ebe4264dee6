package org.corrwatch.internal.engine;

import org.corrwatch.BaselineSource;
import org.corrwatch.Method;
import org.corrwatch.Settings;
import org.corrwatch.internal.band.BandWatch;
import org.corrwatch.internal.baseline.BatchSample;
import org.corrwatch.internal.scan.FixedModel;
import org.corrwatch.internal.scan.Windows;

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
    if (scan && settings.baseline() != BaselineSource.INDEPENDENT) {
      return bytes + BandWatch.heapBytes(n, kept, p);
    }
    bytes += batch * Float.BYTES * (scan ? Windows.all(n).longest() : 1);
    if (settings.baseline() != BaselineSource.INDEPENDENT) {
      int raw = settings.baseline() == BaselineSource.LEARN ? Double.BYTES : 0;
      bytes += kept * batch * (raw + 2 * Float.BYTES);
      bytes += FixedModel.tabulates((int) p) ? 7 * p * p * Float.BYTES / 2 : 0;
    }
    return bytes;
  }
}
