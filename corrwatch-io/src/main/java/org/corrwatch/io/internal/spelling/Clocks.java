package org.corrwatch.io.internal.spelling;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.corrwatch.io.DateOrder;
import org.jspecify.annotations.Nullable;

/** Times with no date: a time of day, or hours, minutes and seconds since a start. */
public final class Clocks {
  /** The forms that are rare enough not to be compiled at every start. */
  private static final class Rare {
    static final Pattern DOTTED = Pattern.compile("\\d\\d?\\.\\d\\d\\.\\d\\d");
    static final Pattern ELAPSED =
        Pattern.compile(
            "(?:(\\d{1,5})(?: days?,? |d ?|\\.))?(\\d{1,6}):([0-5]\\d:[0-5]\\d(?:[.,]\\d{1,9})?)");
  }

  private Clocks() {}

  /**
   * Returns the time as if it began on 1 January 1970, or null. It reads {@code 14:30}, {@code
   * 2:30:05 PM}, {@code 14.30.05}, {@code 36:00:00}, {@code -00:00:05}, {@code 2 days 04:00:00} and
   * the start of {@code 14:30 - 14:45} or {@code 14 - 15}.
   */
  public static @Nullable Stamp parse(String cell) {
    String text = cell.strip();
    if (text.length() > 5 && text.charAt(0) == '-' && text.charAt(1) != '-') {
      Stamp before = text.indexOf(':') > 0 ? parse(text.substring(1)) : null;
      return before == null
          ? null
          : new Stamp(Stamp.ofMicros(-Stamp.micros(before.instant())), null, true);
    }
    if (text.length() < 4 || text.length() > 40 || !Character.isDigit(text.charAt(0))) {
      return null;
    }
    if (text.length() == 7 && text.charAt(3) == '-' && Character.isSpaceChar(text.charAt(2))) {
      return Numbers.digits(text, 5) == 7 ? ofDay(text.substring(0, 2) + ":00") : null;
    }
    if (text.indexOf(':') < 0) {
      boolean dotted = text.indexOf('.') != text.lastIndexOf('.');
      return dotted && Rare.DOTTED.matcher(text).matches() ? ofDay(text) : null;
    }
    // Nobody gives an offset to a clock without seconds, so 08:00-09:00 is a span.
    Stamp clock = ofDay(text.indexOf('-') == 5 ? text.substring(0, 5) : text);
    Matcher elapsed = clock == null ? Rare.ELAPSED.matcher(text) : null;
    Stamp rest = elapsed != null && elapsed.matches() ? ofDay("0:" + elapsed.group(3)) : null;
    if (elapsed == null || rest == null) {
      return clock;
    }
    long days = elapsed.group(1) == null ? 0 : Long.parseLong(elapsed.group(1));
    long hours = 24 * days + Long.parseLong(elapsed.group(2));
    return new Stamp(rest.instant().plusSeconds(3600 * hours), null, true);
  }

  /** Spells an elapsed time that is not negative so that {@link #parse} reads it. */
  public static String format(Duration elapsed) {
    String clock = LocalTime.MIDNIGHT.plus(elapsed).format(DateTimeFormatter.ISO_LOCAL_TIME);
    return elapsed.toDays() == 0 ? clock : elapsed.toDays() + " days " + clock;
  }

  /**
   * Returns whether the time from one row to the next shows that the clocks were put back by an
   * hour, as at the end of summer time. Times are in the table's own zone, read as UTC.
   *
   * @param step the seconds between the two rows before
   */
  public static boolean wentBack(Instant last, Instant now, double step) {
    double back = (double) (Stamp.micros(last) - Stamp.micros(now)) / 1e6;
    int hour = now.atOffset(ZoneOffset.UTC).getHour();
    boolean night = hour <= 3 || hour == 23;
    boolean hourLost = back >= 0 && Math.abs(back + step - 3600) <= Math.max(step / 2, 1);
    return night ? hourLost || (back > 1800 && back <= 3600) : hourLost && back > 0;
  }

  /** Returns whether a local time, read as UTC, is in a Sunday's first hours in either autumn. */
  public static boolean mayComeTwice(Instant time) {
    // Some zones go back at midnight, and so repeat Saturday's last hour.
    OffsetDateTime later = time.atOffset(ZoneOffset.UTC).plusHours(1);
    int month = later.getMonthValue();
    return later.getDayOfWeek() == DayOfWeek.SUNDAY
        && later.getHour() <= 4
        && (month == 4 || month == 10 || month == 11);
  }

  private static @Nullable Stamp ofDay(String clock) {
    return Times.parse("1970-01-01 ".concat(clock), DateOrder.DMY);
  }
}
