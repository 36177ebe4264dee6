package org.corrwatch.sequential;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A running measure of the evidence that the law of a stream of numbers has changed. The caller
 * alarms when the statistic exceeds a threshold. Not safe for use by several threads.
 */
public interface StoppingRule {
  /** Takes the next observation and returns the statistic: on the log scale, never below 0. */
  double add(double observation);

  /** Returns how many of the latest observations most likely came after the change, at least 1. */
  long sinceChange();

  /** Returns the parameter that best fits the observations since the change. */
  double estimate();

  /**
   * Returns the threshold at which the mean number of observations to a false alarm is {@code arl}.
   * It depends on the rule's parameters alone. Where even the least threshold alarms more seldom
   * than asked, that one is returned.
   */
  double threshold(double arl);

  /** Forgets every observation. */
  void reset();

  /** Writes what the rule remembers of its observations. */
  void save(DataOutput out) throws IOException;

  /** Reads what {@link #save} wrote for a rule with the same parameters. */
  void restore(DataInput in) throws IOException;
}
