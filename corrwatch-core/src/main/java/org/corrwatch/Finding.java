package org.corrwatch;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sign that something is wrong: an {@link Event.Alarm}, a {@link Departure} or an {@link
 * Excursion}. It belongs to one {@link Incident}, and lasts until its {@link Ending}.
 */
public interface Finding extends Event {
  /** Returns its number among the findings of its type, from 1. */
  int number();

  /** Returns the estimated first row of what was found. */
  long onsetRow();

  /** Returns that row's time. */
  @Nullable Instant onsetTime();

  /** Returns the variables involved, most to blame first. */
  List<String> variables();

  /** Returns the number of its incident. */
  int incident();

  /** Returns the same finding under a number and an incident, told at a row. */
  default Finding stamped(int number, int incident, long row, @Nullable Instant time) {
    return (Finding)
        Event.of(
            fields()
                .with(type(), number)
                .with("incident", incident)
                .with("row", row)
                .with("time", time));
  }

  /** Returns the event which says that it is over, or has lasted and is accepted as normal. */
  Ending ending(long row, @Nullable Instant time, boolean accepted);
}
