package org.corrwatch.io.internal.spelling;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.corrwatch.io.DateOrder;
import org.jspecify.annotations.Nullable;

/** The ways in which a number stands for a time, in the order in which they are tried. */
public enum NumericTime {
  /** 2024, 202401, 20240131 and so on down to seconds; or 2024031, with the day of the year. */
  DIGITS("digits from the year down", 0, 0),
  SERIAL("spreadsheet serial numbers", 10_000, 80_000),
  SECONDS("epoch seconds", 1e8, 1e10),
  MILLIS("epoch milliseconds", 1e10, 1e13),
  MICROS("epoch microseconds", 1e14, 1e16),
  NANOS("epoch nanoseconds", 1e17, 1e19),
  /** A row number or an elapsed time, which orders the rows but dates none. */
  COUNT("a count", 0, 0);

  private static final BigDecimal BILLION = BigDecimal.valueOf(1_000_000_000);

  private final String label;
  private final double least;
  private final double most;

  NumericTime(String label, double least, double most) {
    this.label = label;
    this.least = least;
    this.most = most;
  }

  /** Names the spelling for the user. */
  public String label() {
    return label;
  }

  /** Returns whether a number is typical of this spelling. */
  public boolean suggests(String text) {
    double size = Math.abs(Numbers.EITHER.parse(text));
    return this == DIGITS ? parse(text) != null : size >= least && size < most;
  }

  /** Returns the time, or null if the text is none. */
  public @Nullable Stamp parse(String text) {
    double value = Numbers.EITHER.parse(text);
    if (!(Math.abs(value) < 1e19)) {
      return null;
    }
    return switch (this) {
      case DIGITS -> value == Math.rint(value) ? digits(Long.toString((long) value)) : null;
      case SERIAL -> value > 0 && value < 1e6 ? Stamp.ofSerial(value) : null;
      case SECONDS -> epoch(text, value, 0);
      case MILLIS -> epoch(text, value, 3);
      case MICROS -> epoch(text, value, 6);
      case NANOS -> epoch(text, value, 9);
      case COUNT -> epoch(text, value, Math.abs(value) < 1e11 ? 0 : 9);
    };
  }

  private static @Nullable Stamp digits(String text) {
    if (text.length() == 7 && (text.startsWith("19") || text.startsWith("20"))) {
      return Times.parse(text.substring(0, 4) + "-" + text.substring(4), DateOrder.YMD);
    }
    if (text.length() % 2 == 1 || text.length() < 4 || text.length() > 14) {
      return null;
    }
    int[] parts = {Integer.parseInt(text, 0, 4, 10), 1, 1, 0, 0, 0};
    for (int i = 1; 2 * i + 4 <= text.length(); i++) {
      parts[i] = Integer.parseInt(text, 2 * i + 2, 2 * i + 4, 10);
    }
    // Ten digits that start with 17 or 18 are epoch seconds of these years.
    if (parts[0] < (text.length() > 8 ? 1900 : 1600) || parts[0] > 2200) {
      return null;
    }
    try {
      LocalDateTime time =
          LocalDateTime.of(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]);
      return new Stamp(time.toInstant(ZoneOffset.UTC), null, text.length() > 8);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** Reads the digits themselves where it can: a double cannot hold today's nanoseconds. */
  private static @Nullable Stamp epoch(String text, double value, int places) {
    long perSecond = (long) Math.pow(10, places);
    if (Math.abs(value) >= 1e11 * perSecond) {
      return null;
    }
    Instant time;
    if (Numbers.digits(text, 0) == text.length() && value < 9e18) {
      long whole = Long.parseLong(text);
      time =
          Instant.ofEpochSecond(whole / perSecond, whole % perSecond * (1_000_000_000 / perSecond));
    } else {
      BigDecimal[] split =
          BigDecimal.valueOf(value)
              .movePointRight(9 - places)
              .setScale(0, RoundingMode.HALF_EVEN)
              .divideAndRemainder(BILLION);
      time = Instant.ofEpochSecond(split[0].longValue(), split[1].longValue());
    }
    return new Stamp(time, ZoneOffset.UTC, true);
  }
}
