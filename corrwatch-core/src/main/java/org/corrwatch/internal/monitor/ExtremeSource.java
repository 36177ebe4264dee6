package org.corrwatch.internal.monitor;

import java.io.IOException;
import java.util.BitSet;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** Turns each batch into a Y that is exponential with rate 1 in normal times. */
public interface ExtremeSource {
  /** Returns the name of the way in which pairs are followed. */
  String form();

  /** Moves on to the next batch. */
  void advance(double[][] batch);

  /** Returns the current batch's most extreme variable, among those not excluded. */
  Extreme extreme(BitSet excluded);

  /** Forgets every batch so far. */
  void reset();

  /** Writes what is carried from batch to batch. */
  void save(StoredOutput out) throws IOException;

  /** Reads what {@link #save} wrote. */
  void restore(StoredInput in) throws IOException;
}
