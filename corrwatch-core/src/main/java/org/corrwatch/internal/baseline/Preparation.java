package org.corrwatch.internal.baseline;

import java.io.IOException;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** Turns raw batches, in order, into ones whose products measure correlation alone. */
public interface Preparation {
  /** Prepares the next batch. Columns past those that it was made for are ignored. */
  Prepared prepare(double[][] batch);

  /** Writes what is carried from batch to batch. */
  void save(StoredOutput out) throws IOException;

  /** Reads what {@link #save} wrote. */
  void restore(StoredInput in) throws IOException;
}
