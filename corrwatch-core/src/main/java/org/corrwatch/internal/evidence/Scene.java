package org.corrwatch.internal.evidence;

import java.util.List;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.intake.Intake;
import org.corrwatch.internal.intake.RowHistory;
import org.corrwatch.internal.intake.Timeline;
import org.jspecify.annotations.Nullable;

/** What the first two stages show to every kind of evidence. */
public interface Scene {
  Settings settings();

  Workers workers();

  /** Returns whether every batch is to be told. */
  boolean trace();

  /** Returns what the statistic of an alarm must exceed. */
  double threshold();

  Intake intake();

  default Columns columns() {
    return intake().columns;
  }

  default Timeline timeline() {
    return intake().timeline;
  }

  /** Returns the batch that the latest row has completed, rows by variables, or null. */
  default double @Nullable [][] batch() {
    return intake().batch();
  }

  /** Returns the variables' names, by their numbers. New ones come last. */
  default List<String> names() {
    return columns().variables();
  }

  /** Returns the rows up to the one that is being watched. Angles in them are unwrapped. */
  default RowHistory rows() {
    return intake().rows();
  }

  /** Returns a value of the rows as the input had it. */
  default double asGiven(int variable, double value) {
    return intake().asGiven(variable, value);
  }

  /** Returns whether a variable is blank in the latest row by its user's wish, or has no column. */
  default boolean excused(int variable) {
    return intake().excused(variable);
  }

  /** Returns the mean seconds from row to row, gaps apart, or 0 if the rows have no times. */
  default double step() {
    return timeline().step();
  }

  /** Returns the variables whose moves are closest to this one's, closest first, once trained. */
  int[] partners(int variable);

  /** Returns whether an open alarm blames this variable first, for a link that it has lost. */
  boolean untied(int variable);

  /** Returns whether an incident that a user has marked as a fault blames this variable. */
  boolean faulty(int variable);

  /** Takes note that these variables have switched between levels, as is their habit. */
  void switched(List<String> variables);

  /** Passes on an event that is no finding, such as a notice. */
  void tell(Event event);
}
