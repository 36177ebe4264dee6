package org.corrwatch.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/** Where a run's rows come from. */
interface RowSource {
  /** Returns what messages call the source. */
  String name();

  /**
   * Returns what a report calls the source. Reports get passed around, so it shows no directory.
   */
  default String title() throws IOException {
    return name();
  }

  /**
   * Opens the rows. The table may block, should give way to an interrupt, and changes its columns
   * by returning another list from {@link Table#variables}.
   *
   * @param resumeAfter the time of the last row that an earlier run took, if any did
   */
  Table open(@Nullable Instant resumeAfter, Workers workers) throws IOException;

  /** Returns whether the rows come from a service, and not from a file or a pipe. */
  default boolean isLive() {
    return true;
  }

  /** Returns the time between rows, if it is known before any is read. */
  default @Nullable Duration step() {
    return null;
  }

  /** Returns the column or label that tells a fleet's units apart, or null for one detector. */
  default @Nullable String by() {
    return null;
  }

  /** Returns the options that shape a table's rows, which a state cannot change. */
  default List<String> shape() throws IOException {
    return by() == null ? List.of() : List.of("--by " + by());
  }

  /** Returns the options of the source that must stay the same for a state to be resumed. */
  default String identity() {
    return "";
  }

  /**
   * Returns the arguments by which {@code explain} asks a server for these rows, if one has them.
   */
  default @Nullable String question() {
    return null;
  }

  /** Returns the file that is read, which no output may replace, or null if there is none. */
  default @Nullable Path file() throws IOException {
    return null;
  }
}
