package org.corrwatch.io;

import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;

/**
 * How a table spelled its times, so that they are shown as its owner knows them. Times without a
 * zone are carried as if they were UTC.
 *
 * @param datesOnly whether they had no time of day
 * @param offset their offset from UTC, or null if they had none
 */
public record TimeStyle(boolean datesOnly, @Nullable ZoneOffset offset) {
  /** Instants in UTC. */
  public static final TimeStyle UTC = new TimeStyle(false, ZoneOffset.UTC);

  /** Returns the time in ISO 8601. */
  public String format(Instant time) {
    OffsetDateTime local = time.atOffset(offset == null ? ZoneOffset.UTC : offset);
    if (datesOnly && local.toLocalTime().equals(LocalTime.MIDNIGHT)) {
      return DateTimeFormatter.ISO_LOCAL_DATE.format(local);
    }
    return offset == null
        ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(local)
        : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(local);
  }
}
