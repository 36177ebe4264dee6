package org.corrwatch.cli;

import java.io.IOException;
import java.util.List;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.io.table.Table;

/** Follows a run. Its methods may be called on different threads, but never at once. */
interface RunListener {
  /** Returns whether {@link #row} needs an {@link Event.Batch} for every batch. */
  default boolean needsBatches() {
    return false;
  }

  /** The table is open, and the detector built or restored. */
  default void begin(Detector detector, Table table) throws IOException {}

  /** The detector took the table's current row, which gave these findings and notices. */
  default void row(Detector detector, Table table, List<Event> findings) throws IOException {}

  /** The detector counted the table's current row without looking at its values. */
  default void passedOver(Detector detector, Table table, List<Event> findings) throws IOException {
    row(detector, table, findings);
  }

  /** The input has ended or a signal has come, and any state is saved. */
  default void end(Event.Summary summary) throws IOException {}
}
