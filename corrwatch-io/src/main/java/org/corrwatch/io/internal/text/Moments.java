package org.corrwatch.io.internal.text;

import java.time.Instant;
import org.corrwatch.Event;
import org.corrwatch.io.TimeStyle;
import org.jspecify.annotations.Nullable;

/** Rows and their times, as a sentence has them. */
public record Moments(TimeStyle style) {
  /** Returns {@code at 2024-05-01 07:00 (row 630)}. */
  public String at(Event event) {
    return (event.time() != null && style.datesOnly() ? "on " : "at ")
        + place(event.row(), event.time());
  }

  /** Returns the time and the row, or the row alone. */
  public String place(long row, @Nullable Instant time) {
    return time == null ? "row " + row : time(time) + " (row " + row + ")";
  }

  /** ISO 8601 as people write it: a space for the T, no zero seconds, and UTC by name. */
  public String time(Instant time) {
    return style
        .format(time)
        .replaceFirst("(T\\d\\d:\\d\\d):00(?!\\.)", "$1")
        .replaceFirst("(?<=:\\d\\d|\\.\\d{1,9})(?=[+-])", " ")
        .replace('T', ' ')
        .replace("Z", " UTC");
  }
}
