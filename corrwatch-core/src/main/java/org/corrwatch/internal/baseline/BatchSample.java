package org.corrwatch.internal.baseline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/**
 * Raw batches to learn from, in bounded memory. Past its capacity it keeps evenly spaced stretches,
 * so that a long period is still seen from end to end.
 */
public final class BatchSample {
  private static final int STRETCH = 25;
  private static final int LEAST_CAPACITY = 4 * STRETCH;
  private static final int MOST_CAPACITY = 80 * STRETCH;
  private static final long MOST_CELLS = 1 << 24;

  private final List<double[][]> batches = new ArrayList<>();
  private long offered;

  /** One stretch in this many is kept. */
  private long stride = 1;

  /** Returns the most batches that are kept of n rows and p variables. */
  public static int capacity(int n, int p) {
    long fitting = MOST_CELLS / ((long) n * p);
    return (int) Math.max(LEAST_CAPACITY, Math.min(MOST_CAPACITY, fitting));
  }

  /** Offers the next batch, which is copied if it is kept. */
  public void add(double[][] batch) {
    boolean wanted = offered / STRETCH % stride == 0;
    boolean stretchBegins = offered % STRETCH == 0;
    if (wanted && stretchBegins && batches.size() >= capacity(batch.length, batch[0].length)) {
      thin();
    }
    if (offered++ / STRETCH % stride == 0) {
      batches.add(copy(batch));
    }
  }

  public static double[][] copy(double[][] batch) {
    double[][] copy = new double[batch.length][];
    Arrays.setAll(copy, t -> batch[t].clone());
    return copy;
  }

  private void thin() {
    List<double[][]> all = List.copyOf(batches);
    batches.clear();
    for (int b = 0; b < all.size(); b++) {
      if (b / STRETCH % 2 == 0) {
        batches.add(all.get(b));
      }
    }
    stride *= 2;
  }

  /** Returns how many of the kept batches in a row were consecutive. */
  public int stretch() {
    return stride == 1 ? batches.size() : STRETCH;
  }

  /** Returns how many batches were offered. */
  public long offered() {
    return offered;
  }

  /** Returns those kept, oldest first. Earlier ones may have fewer columns than later ones. */
  public List<double[][]> batches() {
    return batches;
  }

  public void write(StoredOutput out) throws IOException {
    out.writeLong(offered);
    out.writeLong(stride);
    writeBatches(out, batches);
  }

  public static void writeBatches(StoredOutput out, List<double[][]> batches) throws IOException {
    out.writeInt(batches.size());
    for (double[][] batch : batches) {
      out.writeInt(batch[0].length);
      for (double[] row : batch) {
        out.writeDoubles(row);
      }
    }
  }

  public static BatchSample read(StoredInput in, int n, int p) throws IOException {
    BatchSample sample = new BatchSample();
    sample.offered = in.readLong();
    sample.stride = in.readLong();
    StoredInput.require(sample.stride > 0, "a count is out of range");
    sample.batches.addAll(readBatches(in, n, p));
    return sample;
  }

  public static List<double[][]> readBatches(StoredInput in, int n, int p) throws IOException {
    List<double[][]> batches = new ArrayList<>();
    for (int left = in.readCount(2 * MOST_CAPACITY); left > 0; left--) {
      int width = in.readCount(p);
      double[][] batch = new double[n][];
      for (int t = 0; t < n; t++) {
        batch[t] = in.readDoubles(width);
      }
      batches.add(batch);
    }
    return batches;
  }
}
