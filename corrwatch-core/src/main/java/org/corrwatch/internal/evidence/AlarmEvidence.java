package org.corrwatch.internal.evidence;

/** The kind of evidence that {@code --method} chooses, of which a detector has exactly one. */
public interface AlarmEvidence extends Evidence {
  /** Returns what a batch's statistic must exceed; before training, what it is likely to be. */
  double threshold();

  /** Returns the name of the way in which pairs are followed. */
  String form();

  /** Returns whether a variable's correlations are watched now. */
  boolean watches(int variable);

  /** Returns whether any of its changes has not ended. */
  boolean holding();
}
