package org.corrwatch.io.internal.options;

import java.time.Duration;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * What turns a span of the data's time into rows.
 *
 * @param interval the mean time that a row stands for, closed hours included
 * @param firstSpan a span at the start of the data whose rows were counted, or null
 * @param firstRows the rows in it
 */
public record TimeScale(Duration interval, @Nullable Duration firstSpan, long firstRows) {
  /** Returns the scale of rows that come at even steps. */
  public static TimeScale of(Duration step) {
    return new TimeScale(step, null, 0);
  }

  /** Returns how many rows such a span has on average. */
  double rows(Duration span) {
    return Words.seconds(span) / Words.seconds(interval);
  }
}
