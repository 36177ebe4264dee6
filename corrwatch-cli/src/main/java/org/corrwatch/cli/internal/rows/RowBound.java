package org.corrwatch.cli.internal.rows;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One end of a stretch of rows: a row's number, a time, or a whole day or month.
 *
 * @param text as it was typed
 * @param row the number, or 0 for a time
 * @param first the first moment that it names
 * @param last the last
 * @param offset that of those two, or null if they are on the data's own clock
 */
public record RowBound(
    String text, long row, LocalDateTime first, LocalDateTime last, @Nullable ZoneOffset offset) {
  /**
   * Reads a row number, ISO 8601, or seconds or milliseconds since 1970, which have 10 or 13
   * digits.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static RowBound parse(String text) {
    String iso =
        text.strip()
            .toUpperCase(Locale.ROOT)
            .replaceFirst(" ?UTC$", "Z")
            .replaceFirst(" ", "T")
            .replace(" ", "");
    try {
      if (iso.matches("[1-9]\\d{0,8}")) {
        return new RowBound(text, Long.parseLong(iso), LocalDateTime.MIN, LocalDateTime.MIN, null);
      } else if (iso.matches("\\d{10}|\\d{13}")) {
        Instant time = Instant.ofEpochMilli(Long.parseLong(iso) * (iso.length() == 10 ? 1000 : 1));
        return at(text, time.atOffset(ZoneOffset.UTC));
      } else if (iso.matches("\\d{4}-\\d\\d")) {
        return days(text, YearMonth.parse(iso).atDay(1), YearMonth.parse(iso).atEndOfMonth());
      } else if (!iso.contains("T")) {
        return days(text, LocalDate.parse(iso), LocalDate.parse(iso));
      } else if (iso.matches(".*T.*[Z+-].*")) {
        return at(text, OffsetDateTime.parse(iso));
      }
      return new RowBound(text, 0, LocalDateTime.parse(iso), LocalDateTime.parse(iso), null);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is neither a row number, from 1, nor a time such as 2026-03-01 or 2026-03-01T08:00",
          e);
    }
  }

  private static RowBound at(String text, OffsetDateTime time) {
    return new RowBound(text, 0, time.toLocalDateTime(), time.toLocalDateTime(), time.getOffset());
  }

  private static RowBound days(String text, LocalDate first, LocalDate last) {
    return new RowBound(
        text, 0, first.atStartOfDay(), last.plusDays(1).atStartOfDay().minusNanos(1), null);
  }

  /** Returns whether it is a time, and not a row's number. */
  public boolean isTime() {
    return row == 0;
  }

  /** Returns the first moment of a time, for data whose clock has this offset. */
  public Instant start(ZoneOffset clock) {
    return first.toInstant(offset == null ? clock : offset);
  }

  /** Returns the last moment of a time, for data whose clock has this offset. */
  public Instant end(ZoneOffset clock) {
    return last.toInstant(offset == null ? clock : offset);
  }

  /** Returns whether it lies after the row of this number and time. */
  boolean isAfter(long number, @Nullable Instant time, ZoneOffset clock) {
    return isTime() ? time != null && start(clock).isAfter(time) : row > number;
  }

  /** Returns whether it lies before the row of this number and time. */
  boolean isBefore(long number, @Nullable Instant time, ZoneOffset clock) {
    return isTime() ? time != null && end(clock).isBefore(time) : row < number;
  }
}
