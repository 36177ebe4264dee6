package org.corrwatch.internal.departure;

import java.io.IOException;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** What a fitted baseline knows of levels. Immutable. */
public final class LevelBaseline {
  private LevelBaseline() {}

  /**
   * Learns from raw batches, rows by variables. Of a long period they are evenly spaced stretches.
   *
   * @param stretch how many batches in a row are known to be consecutive
   */
  public static LevelBaseline fit(List<double[][]> batches, int stretch, Workers workers) {
    return new LevelBaseline();
  }

  public void write(StoredOutput out) throws IOException {}

  public static LevelBaseline read(StoredInput in, int variables) throws IOException {
    return new LevelBaseline();
  }
}
