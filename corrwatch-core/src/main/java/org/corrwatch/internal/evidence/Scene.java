package org.corrwatch.internal.evidence;

import java.util.List;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.intake.RowHistory;

/** What the first two stages show to every kind of evidence. */
public interface Scene {
  Settings settings();

  Workers workers();

  /** Returns the variables' names, by their numbers. New ones come last. */
  List<String> names();

  /** Returns the rows up to the one that is being watched. Angles in them are unwrapped. */
  RowHistory rows();

  /** Returns a value of the rows as the input had it. */
  double asGiven(int variable, double value);

  /** Returns whether a variable is blank in the latest row by its user's wish, or has no column. */
  boolean excused(int variable);

  /** Returns the mean seconds from row to row, gaps apart, or 0 if the rows have no times. */
  double step();

  /** Returns the variables whose moves are closest to this one's, closest first, once trained. */
  int[] partners(int variable);

  /** Returns whether an open alarm blames this variable first, for a link that it has lost. */
  boolean untied(int variable);

  /** Passes on an event that is no finding, such as a notice. */
  void tell(Event event);
}
