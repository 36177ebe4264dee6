package org.corrwatch.io.internal.spelling;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.corrwatch.io.TimeStyle;
import org.jspecify.annotations.Nullable;

/**
 * A time as a cell gave it.
 *
 * @param instant the time, taken as UTC if it had no offset
 * @param offset its offset from UTC, or null
 * @param clock whether it had a time of day
 */
public record Stamp(Instant instant, @Nullable ZoneOffset offset, boolean clock) {
  private static final long MILLIS_A_DAY = 86_400_000;
  private static final long SERIAL_OF_1970 = 25_569;

  /** Returns the time of a spreadsheet's serial number, in days since 30 December 1899. */
  public static Stamp ofSerial(double days) {
    double millis = (days - SERIAL_OF_1970) * MILLIS_A_DAY;
    // A serial saved as text with seven decimals is up to 5 ms off its second.
    long second = Math.round(millis / 1000) * 1000;
    long rounded = Math.abs(millis - second) < 5 ? second : Math.round(millis);
    return new Stamp(Instant.ofEpochMilli(rounded), null, rounded % MILLIS_A_DAY != 0);
  }

  /** Returns a day's serial number. */
  public static double serial(LocalDate day) {
    return (double) (day.toEpochDay() + SERIAL_OF_1970);
  }

  /** Returns microseconds since the epoch, in which the years 1 to 9999 fit. */
  public static long micros(Instant time) {
    return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
  }

  /** Returns the time so many microseconds after the epoch. */
  public static Instant ofMicros(long micros) {
    return Instant.ofEpochSecond(micros / 1_000_000, micros % 1_000_000 * 1000);
  }

  /** Returns the way to show times like this one. */
  public TimeStyle style() {
    return new TimeStyle(!clock, offset);
  }

  @Override
  public String toString() {
    return style().format(instant);
  }
}
