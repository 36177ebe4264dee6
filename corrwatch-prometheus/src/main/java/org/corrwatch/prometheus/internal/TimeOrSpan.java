package org.corrwatch.prometheus.internal;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import org.corrwatch.io.internal.spelling.Durations;

/**
 * A time, or a span before some other time.
 *
 * @param millis since the epoch, or before the other time
 * @param relative which of the two
 */
public record TimeOrSpan(long millis, boolean relative) {
  /**
   * Reads {@code now}, a span such as {@code 12h}, epoch seconds, or ISO 8601, in UTC unless it has
   * an offset.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static TimeOrSpan parse(String text) {
    try {
      if (text.equalsIgnoreCase("now")) {
        return new TimeOrSpan(0, true);
      } else if (text.matches("\\d{9,10}(\\.\\d+)?")) {
        return new TimeOrSpan(new BigDecimal(text).movePointRight(3).longValue(), false);
      } else if (text.matches("\\d{4}-.*")) {
        return new TimeOrSpan(instant(text.toUpperCase(Locale.ROOT)).toEpochMilli(), false);
      } else if (!text.matches("[\\d.]+")) { // a bare number might be rows, or a date
        return new TimeOrSpan(Durations.parse(text.replaceFirst("^(now)?-", "")).toMillis(), true);
      }
    } catch (DateTimeException | IllegalArgumentException e) {
      throw new IllegalArgumentException(expected(text), e);
    }
    throw new IllegalArgumentException(expected(text));
  }

  private static String expected(String text) {
    return "'" + text + "' is not a span such as 12h, a time such as 2026-03-01T08:00:00Z, or now";
  }

  private static Instant instant(String text) {
    String iso = text.replace(' ', 'T');
    if (!iso.contains("T")) {
      return LocalDate.parse(iso).atStartOfDay().toInstant(ZoneOffset.UTC);
    }
    return iso.matches(".*T.*[Z+-].*")
        ? OffsetDateTime.parse(iso).toInstant()
        : LocalDateTime.parse(iso).toInstant(ZoneOffset.UTC);
  }

  long resolve(long reference) {
    return relative ? reference - millis : millis;
  }
}
