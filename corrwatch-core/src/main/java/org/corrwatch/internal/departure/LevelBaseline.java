package org.corrwatch.internal.departure;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.state.StoredInput;
import org.corrwatch.internal.state.StoredOutput;

/**
 * What a fitted baseline knows of levels: a bounded sample of its rows, which a monitor takes as
 * its own past and so can go on learning from. Immutable.
 */
public final class LevelBaseline {
  /** Rows in each of the stretches that stand for a long period. */
  private static final int STRETCH = 125;

  private final LevelHistory history;

  private LevelBaseline(LevelHistory history) {
    this.history = history;
  }

  /**
   * Learns from raw batches, rows by variables. Of a long period they are evenly spaced stretches.
   *
   * @param stretch how many batches in a row are known to be consecutive
   */
  public static LevelBaseline fit(List<double[][]> batches, int stretch, Workers workers) {
    int variables = batches.stream().mapToInt(batch -> batch[0].length).max().orElse(0);
    int n = batches.isEmpty() ? 1 : batches.get(0).length;
    long rows = (long) n * batches.size();
    int capacity = LevelHistory.capacity(variables);
    int pieces = rows <= capacity ? 1 : capacity / (STRETCH + LevelHistory.BREAK);
    long length = pieces == 1 ? rows : STRETCH;
    LevelHistory history = new LevelHistory();
    double[] row = new double[variables];
    for (int piece = 0; piece < pieces; piece++) {
      long first = (rows - length) * piece / Math.max(1, pieces - 1);
      for (long t = first; t < first + length; t++) {
        Arrays.fill(row, Double.NaN);
        boolean parted = t == first ? piece > 0 : t % ((long) n * stretch) == 0;
        for (int i = 0; parted && i < LevelHistory.BREAK; i++) {
          history.add(LevelHistory.BLANK);
        }
        double[] values = batches.get((int) (t / n))[(int) (t % n)];
        System.arraycopy(values, 0, row, 0, values.length);
        history.add(row);
      }
    }
    return new LevelBaseline(history);
  }

  /** Returns the rows, for a monitor to keep. */
  LevelHistory past() {
    return history.copy();
  }

  public void write(StoredOutput out) throws IOException {
    history.write(out);
  }

  public static LevelBaseline read(StoredInput in, int variables) throws IOException {
    return new LevelBaseline(LevelHistory.read(in, variables));
  }
}
