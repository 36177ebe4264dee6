package org.corrwatch.cli;

import java.io.IOException;
import java.util.List;
import org.corrwatch.Event;
import org.corrwatch.io.table.Table;

/** Follows a run. Its methods may be called on different threads, but never at once. */
interface RunListener {
  /** Returns whether {@link #row} needs an {@link Event.Batch} for every batch. */
  default boolean needsBatches() {
    return false;
  }

  /** Returns whether {@link #row} asks the detector, which then must not have taken later rows. */
  default boolean asksDetector() {
    return needsBatches();
  }

  /** The table is open, and a unit's detector built or restored. */
  default void begin(Unit unit, Table table) throws IOException {}

  /** A unit took a row, which gave these events. */
  default void row(Unit unit, List<Event> events) throws IOException {}

  /** The user has changed a unit's marks or pauses. */
  default void changed(Unit unit) {}

  /** A unit has been gone for long, and is forgotten. */
  default void left(Unit unit) {}

  /** The input has ended or a signal has come, and any state is saved. */
  default void end(List<Unit> units) throws IOException {}
}
