package org.corrwatch;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Departure} is over.
 *
 * @param departure its number
 * @param row the row that showed it
 * @param time that row's time
 * @param accepted true if the variable stayed away, and its new level became normal
 */
public record Return(int departure, long row, @Nullable Instant time, boolean accepted)
    implements Ending {
  @Override
  public String findingType() {
    return "departure";
  }

  @Override
  public int number() {
    return departure;
  }
}
