package org.corrwatch.internal.monitor;

import java.io.IOException;
import java.util.BitSet;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** Gathers evidence of a change from batch after batch, and says what changed. */
public interface Monitor {
  /** Returns what a statistic must exceed for an alarm. */
  double threshold();

  /** Returns the name of the way in which pairs are followed. */
  String form();

  /** Takes the next batch, rows by variables, and weighs the pairs that have no held variable. */
  Evidence examine(double[][] batch, BitSet held);

  /** Takes the next batch only to have it in mind when later ones are weighed. */
  void recall(double[][] batch);

  /** Describes the change behind the latest evidence. */
  Change explain(BitSet held);

  /**
   * Says how far a held change has gone towards its end, after the latest batch.
   *
   * @param progress what this returned a batch ago, or 0 after the alarm
   * @param others the variables that other changes hold
   * @return 1 or more when the change has ended
   */
  double recovery(Change change, double progress, BitSet others);

  /** Returns whether the change just explained looks like more of one that is held. */
  boolean continues(Change fresh, Change held);

  /** Forgets every batch so far. */
  void reset();

  /** Learns that these variables are held from now on, and that their evidence is spent. */
  void setAside(BitSet variables);

  /** Stops counting the batches so far against these variables. */
  void forget(BitSet variables);

  /** Returns how many of the latest batches a later onset may lie in. */
  int reach();

  /** Writes what the monitor remembers of its batches. */
  void save(StoredOutput out) throws IOException;

  /** Reads what {@link #save} wrote for a monitor that was made in the same way. */
  void restore(StoredInput in) throws IOException;
}
