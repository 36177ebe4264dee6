package org.corrwatch.internal.intake;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.corrwatch.internal.state.Section;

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

  /** Returns one that later batches do not change. */
  public BatchSample copy() {
    BatchSample copy = new BatchSample();
    copy.batches.addAll(batches);
    copy.offered = offered;
    copy.stride = stride;
    return copy;
  }

  private static double[][] copy(double[][] batch) {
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

  /** Returns how many batches were offered before the kept one at this place. */
  public long offeredBefore(int place) {
    return place / STRETCH * stride * STRETCH + place % STRETCH;
  }

  /** Returns whether the kept batch at a place came directly after the one before it. */
  public boolean followsOn(int place) {
    return place > 0 && (stride == 1 || place % STRETCH > 0);
  }

  /** Returns how many batches were offered. */
  public long offered() {
    return offered;
  }

  /** Returns those kept, oldest first. Earlier ones may have fewer columns than later ones. */
  public List<double[][]> batches() {
    return batches;
  }

  public void keep(Section section) {
    offered = section.keep("offered", offered);
    stride = section.keep("stride", stride);
    for (int k = 0, count = section.keepCount("batches", batches.size()); k < count; k++) {
      if (section.loading()) {
        batches.add(new double[0][]);
      }
      batches.set(k, section.keep("batch", batches.get(k)));
    }
  }
}
