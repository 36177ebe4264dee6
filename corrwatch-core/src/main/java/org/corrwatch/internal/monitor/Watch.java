package org.corrwatch.internal.monitor;

import java.io.IOException;
import java.util.List;
import org.corrwatch.Event;
import org.corrwatch.internal.stored.StoredOutput;

/** A detector once training is over: batches in, and alarms, clears and relearns out. */
public interface Watch {
  /**
   * Takes the next batch, rows by variables.
   *
   * @param whole false if the caller had rows of it skipped
   */
  void add(double[][] batch, boolean whole, List<Event> out);

  /** Keeps only the variables with these rising numbers, or returns false if it cannot yet. */
  boolean select(int[] kept);

  /** Returns what a statistic must exceed for an alarm. */
  double threshold();

  int alarms();

  List<Event.Alarm> activeAlarms();

  /** Returns the name of the way in which pairs are followed. */
  String form();

  /** Returns how many of the first variables its baseline has heard of. */
  int known();

  boolean watches(int variable);

  void save(StoredOutput out) throws IOException;
}
