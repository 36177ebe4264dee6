package org.corrwatch.internal.departure;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.corrwatch.Departure;
import org.corrwatch.Finding;
import org.corrwatch.Settings;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/** Takes every row, training rows included, and reports departures and returns. */
public final class DepartureMonitor {
  /**
   * Starts from fitted levels, whose variables are the first ones. Without them, levels are learned
   * from the first {@code settings.trainingRows()} rows that it is given.
   */
  public DepartureMonitor(
      Settings settings, boolean adapt, @Nullable LevelBaseline fitted, Workers workers) {}

  /** Returns about the most heap, in bytes, that it takes for so many variables. */
  public static long heapBytes(Settings settings, long variables) {
    return 0;
  }

  /**
   * Takes a row, with NaN where a value is missing or the row is to be ignored. It grows as
   * variables arrive. The array is not kept.
   *
   * @param names the variables, as many as the values
   */
  public void add(
      long row, @Nullable Instant time, double[] values, List<String> names, List<Finding> out) {}

  /** Keeps only the variables with these rising numbers, some of which it may not have seen yet. */
  public void select(int[] kept) {}

  /** Returns the departures that have not returned. */
  public List<Departure> active() {
    return List.of();
  }

  /** Returns how many departures there have been. */
  public int count() {
    return 0;
  }

  public void save(StoredOutput out) throws IOException {}

  /** Reads what {@link #save} wrote, perhaps with another ARL, for at most so many variables. */
  public void restore(StoredInput in, int variables) throws IOException {}
}
