package org.corrwatch;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A span in which some variables are neither reported nor learned from. A row is in it if it meets
 * every bound that is given, ends included. See {@link Detector#pause}.
 *
 * @param variables names, in which {@code *} and {@code ?} are wildcards; none for all variables
 * @param fromRow its first row
 * @param fromTime its first time
 * @param toRow its last row
 * @param toTime its last time
 */
public record Pause(
    List<String> variables,
    @Nullable Long fromRow,
    @Nullable Instant fromTime,
    @Nullable Long toRow,
    @Nullable Instant toTime) {

  /**
   * Copies the list.
   *
   * @throws IllegalArgumentException if it has no end, or ends before it begins
   */
  public Pause {
    variables = List.copyOf(variables);
    if (toRow == null && toTime == null) {
      throw new IllegalArgumentException("a pause needs an end");
    }
    if ((fromRow != null && toRow != null && toRow < fromRow)
        || (fromTime != null && toTime != null && toTime.isBefore(fromTime))) {
      throw new IllegalArgumentException("the pause ends before it begins");
    }
  }

  /** Returns one between two rows. */
  public static Pause of(long from, long to, String... variables) {
    return new Pause(List.of(variables), from, null, to, null);
  }

  /** Returns one between two times. */
  public static Pause of(Instant from, Instant to, String... variables) {
    return new Pause(List.of(variables), null, from, null, to);
  }
}
