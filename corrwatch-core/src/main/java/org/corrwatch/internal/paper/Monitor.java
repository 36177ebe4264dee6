package org.corrwatch.internal.paper;

import java.util.BitSet;
import org.corrwatch.internal.state.Section;

/** Gathers evidence of a change from batch after batch, and says what changed. */
interface Monitor {
  /**
   * What one batch adds up to.
   *
   * @param statistic the evidence of a change, on the log scale and never below 0
   */
  record Reading(Extreme extreme, double statistic) {}

  /** Returns what a statistic must exceed for an alarm. */
  double threshold();

  /** Returns the name of the way in which pairs are followed. */
  String form();

  /** Takes the next batch, rows by variables, and weighs the pairs that have no held variable. */
  Reading examine(double[][] batch, BitSet held);

  /** Describes the change behind the latest evidence. */
  Cause explain(BitSet held);

  /**
   * Says how far a held change has gone towards its end, after the latest batch.
   *
   * @param progress what this returned a batch ago, or 0 after the alarm
   * @param others the variables that other changes hold
   * @return 1 or more when the change has ended
   */
  double recovery(Cause cause, double progress, BitSet others);

  /** Returns whether the change just explained looks like more of one that is held. */
  boolean continues(Cause fresh, Cause held);

  /** Forgets every batch so far. */
  void reset();

  /** Learns that a change is held from now on, and that its evidence is spent. */
  void spend();

  /** Stops counting the batches so far against these variables. */
  void forget(BitSet variables);

  /** Returns how many of the latest batches a later onset may lie in. */
  int reach();

  /** Saves or loads what it remembers of its batches. */
  void keep(Section section);
}
