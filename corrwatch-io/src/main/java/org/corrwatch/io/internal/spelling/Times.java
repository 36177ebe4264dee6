package org.corrwatch.io.internal.spelling;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.IsoFields;
import java.util.Locale;
import org.corrwatch.io.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * Reads a date and time from text in one pass. It collects the numbers, a month's name, a clock and
 * a zone wherever they stand, and so needs no list of patterns to try.
 */
public final class Times {
  private static final long NANOS = 1_000_000_000;

  /** The year in which dates that lack one are tried: it has a 29 February. */
  public static final int LEAP_YEAR = 2000;

  private final String text;
  private final int assumedYear;
  private final int[] numbers = new int[3];
  private final int[] lengths = new int[3];
  private int at;
  private int count;
  private int month;
  private char period;
  private long clock = -1;
  private @Nullable ZoneOffset offset;

  private Times(String text, int assumedYear) {
    this.assumedYear = assumedYear;
    String plain = unwrapped(Numbers.plainCharacters(text));
    this.text =
        plain.endsWith(".m.") || plain.endsWith(". m.")
            ? plain.substring(0, plain.lastIndexOf('.', plain.length() - 2)) + "m"
            : plain;
  }

  /** Logs put a time in brackets, SQL in quotes, and files meant for spreadsheets in ="...". */
  private static String unwrapped(String text) {
    int from = text.startsWith("=\"") ? 1 : 0;
    int kind = text.length() < 5 ? -1 : "['\"".indexOf(text.charAt(from));
    boolean wrapped = kind >= 0 && text.charAt(text.length() - 1) == "]'\"".charAt(kind);
    return wrapped ? text.substring(from + 1, text.length() - 1) : text;
  }

  /**
   * Returns the time, or null if the text is none in that order. A leading full year decides. A
   * span gives its start.
   */
  public static @Nullable Stamp parse(String text, DateOrder order) {
    return parse(text, order, 0);
  }

  /** Also reads a day and a month alone, as of {@code year}, unless that is 0. */
  public static @Nullable Stamp parse(String text, DateOrder order, int year) {
    // A dash between two dates would otherwise pass for a clock and an offset.
    Stamp whole = text.contains(" - ") ? null : one(text, order, year);
    if (whole != null || text.length() < 13 || text.length() > 120) {
      return whole;
    }
    Stamp start = TimeRanges.start(text, order, year);
    return start == null && text.contains(" - ") ? one(text, order, year) : start;
  }

  /** Reads a time that is no span. */
  static @Nullable Stamp one(String text, DateOrder order, int year) {
    if (text.length() < 5 || text.length() > 80) {
      return null;
    }
    try {
      Times times = new Times(text, year);
      LocalDate date = times.scan() ? times.date(order) : null;
      if (date == null) {
        return null;
      }
      long shift = times.offset == null ? 0 : times.offset.getTotalSeconds();
      long midnight = date.toEpochDay() * 86_400 - shift;
      return new Stamp(
          Instant.ofEpochSecond(midnight, Math.max(times.clock, 0)),
          times.offset,
          times.clock >= 0);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** Returns whether the text is a date in any order. */
  static boolean isTime(String text) {
    int year = text.indexOf(':') > 0 ? LEAP_YEAR : 0;
    return parse(text, DateOrder.DMY, year) != null
        || parse(text, DateOrder.MDY, year) != null
        || parse(text, DateOrder.YMD, year) != null;
  }

  private boolean scan() {
    while (at < text.length()) {
      char c = text.charAt(at);
      boolean known;
      if (c >= '0' && c <= '9') {
        known = number();
      } else if (clock >= 0 && isOffset(c)) {
        known = offset();
      } else if (Character.isLetter(c)) {
        known = word();
      } else if ((offset != null || clock >= 0) && (c == '[' || c == '(')) {
        return text.endsWith("]") || text.endsWith(")"); // the name of a zone
      } else {
        known = " -/.,_:@".indexOf(c) >= 0;
        at++;
      }
      if (!known) {
        return false;
      }
    }
    return true;
  }

  private boolean isOffset(char c) {
    return c == '+' || (c == '-' && count > 0);
  }

  private boolean number() {
    int end = Numbers.digits(text, at);
    int length = end - at;
    char after = length <= 2 && end < text.length() ? text.charAt(end) : ' ';
    boolean dated = count == 3 || isOrdinal() || (count == 2 && month > 0);
    // The colons of 2024:01:31 are no clock's.
    boolean inDate = !dated && lengths[0] == 4 && text.startsWith(":", 4);
    if (clock < 0 && after == ':' && !inDate) {
      return clock(":");
    }
    if (clock < 0 && dated) {
      // 10.30.00, 10-30-00, 10h30, T103000, 20240131:1030 and 2024-01-31 10
      String marks =
          switch (after) {
            case '.', '-', '_' -> String.valueOf(after);
            case 'h' -> "hm";
            case '時', '时' -> after + "分";
            default -> "";
          };
      char before = text.charAt(at - 1);
      boolean parted =
          " T_".indexOf(before) >= 0
              || (":-".indexOf(before) >= 0 && (length >= 4 || !marks.isEmpty()));
      return parted && clock(marks);
    }
    if (length == 8 && count == 0) {
      return add(4) && add(2) && add(2);
    }
    boolean dayOfYear = count == 1 && lengths[0] == 4 && numbers[0] >= 1900 && numbers[0] <= 2100;
    return length <= 4 && (length != 3 || dayOfYear) && count < 3 && add(length);
  }

  /** Returns whether the date is a year and a day of it, as 2024-031 is. */
  private boolean isOrdinal() {
    return count == 2 && lengths[1] == 3;
  }

  private boolean add(int length) {
    lengths[count] = length;
    numbers[count++] = take(length);
    return true;
  }

  /** Takes up to {@code most} digits, or returns -1 if there is none. */
  private int take(int most) {
    int end = Math.min(Numbers.digits(text, at), at + most);
    int value = end == at ? -1 : Integer.parseInt(text, at, end, 10);
    at = end;
    return value;
  }

  /** Reads hours, minutes and seconds that one of {@code marks} parts, or else nothing does. */
  private boolean clock(String marks) {
    long seconds = 3600L * take(2);
    int parts = 1;
    for (int unit = 60; unit > 0 && at < text.length(); unit /= 60, parts++) {
      int from = marks.isEmpty() ? at : at + 1;
      if ((from > at && marks.indexOf(text.charAt(at)) < 0) || Numbers.digits(text, from) == from) {
        break;
      }
      at = from;
      int part = take(2);
      if (part > (unit == 1 ? 60 : 59)) {
        return false;
      }
      seconds += (long) part * unit;
    }
    clock = seconds * NANOS;
    if (parts == 3 && at + 1 < text.length() && ".,:".indexOf(text.charAt(at)) >= 0) {
      int end = Numbers.digits(text, ++at);
      for (long unit = NANOS / 10; at < end; unit /= 10) {
        clock += (text.charAt(at++) - '0') * unit;
      }
    }
    return seconds <= 86_400 && (marks.isEmpty() || parts > 1) && Numbers.digits(text, at) == at;
  }

  private boolean offset() {
    int sign = text.charAt(at++) == '-' ? -1 : 1;
    int hours = take(2);
    at += text.startsWith(":", at) ? 1 : 0;
    int minutes = Math.max(take(2), 0);
    if (text.startsWith(":", at)) {
      at++;
      take(2);
    }
    offset = ZoneOffset.ofHoursMinutes(sign * Math.max(hours, 0), sign * minutes);
    return hours >= 0;
  }

  private boolean word() {
    int from = at;
    while (at < text.length() && Character.isLetter(text.charAt(at))) {
      at++;
    }
    String word = text.substring(from, at).toLowerCase(Locale.ROOT);
    switch (word) {
      case "t", "at", "st", "nd", "rd", "th", "de", "年", "月", "日", "년", "월", "일" -> {
        return count > 0;
      }
      case "分", "秒", "s", "uhr" -> {
        return clock >= 0;
      }
      case "q", "w", "m" -> {
        period = word.charAt(0);
        return count == 1 || period == 'q';
      }
      case "am", "pm" -> {
        long half = 12 * 3600 * NANOS;
        boolean valid = clock >= 0 && clock < half + 3600 * NANOS;
        clock = clock % half + (word.equals("pm") ? half : 0);
        return valid;
      }
      default -> {
        return name(word) || (clock >= 0 && zone(word));
      }
    }
  }

  private boolean name(String word) {
    int named = month == 0 ? TimeWords.month(word) : 0;
    month += named;
    return named > 0 || TimeWords.isWeekday(word);
  }

  /** A name that several zones share, such as CST or IST, leaves the time as it is written. */
  private boolean zone(String name) {
    Integer hours = TimeWords.zoneHours(name);
    if (hours != null && offset == null) {
      offset = ZoneOffset.ofHours(hours);
    }
    return hours != null || (name.length() >= 3 && name.length() <= 4 && name.endsWith("t"));
  }

  private @Nullable LocalDate date(DateOrder order) {
    if (month > 0) {
      return period == 0 ? named() : null;
    }
    if (isOrdinal()) {
      return period == 0 ? LocalDate.ofYearDay(numbers[0], numbers[1]) : null;
    }
    if (count == 2 && assumedYear > 0 && clock >= 0 && lengths[0] <= 2 && lengths[1] <= 2) {
      int day = order == DateOrder.DMY ? 0 : 1;
      return LocalDate.of(assumedYear, numbers[1 - day], numbers[day]);
    }
    if (count == 2) {
      return lengths[0] + lengths[1] > 6 || clock >= 0 ? null : period();
    }
    if (count < 3 || period != 0 || lengths[1] > 2) {
      return null;
    }
    if (lengths[0] == 4) {
      return LocalDate.of(numbers[0], numbers[1], numbers[2]);
    }
    boolean version =
        text.indexOf('/') < 0 && clock < 0 && lengths[0] + lengths[1] + lengths[2] < 6;
    if (version || lengths[2] == 1) {
      return null;
    }
    return switch (order) {
      case DMY -> LocalDate.of(year(2), numbers[1], numbers[0]);
      case MDY -> LocalDate.of(year(2), numbers[0], numbers[1]);
      case YMD -> lengths[0] == 2 ? LocalDate.of(year(0), numbers[1], numbers[2]) : null;
    };
  }

  private @Nullable LocalDate named() {
    if (isOrdinal()) {
      return null;
    }
    if (count == 1 && assumedYear > 0 && lengths[0] <= 2) {
      return LocalDate.of(assumedYear, month, numbers[0]);
    }
    if (count == 1) {
      boolean year = lengths[0] == 4 || (lengths[0] == 2 && text.indexOf('-') > 0);
      return year && clock < 0 ? LocalDate.of(year(0), month, 1) : null;
    }
    if (count != 2 || (lengths[0] < 4 && lengths[1] == 1)) {
      return null;
    }
    return lengths[0] == 4
        ? LocalDate.of(numbers[0], month, numbers[1])
        : LocalDate.of(year(1), month, numbers[0]);
  }

  /** Returns the first day of a month, quarter or ISO week. */
  private @Nullable LocalDate period() {
    int year = lengths[0] == 4 ? numbers[0] : numbers[1];
    int part = lengths[0] == 4 ? numbers[1] : numbers[0];
    if (year < 1500 || year > 2500) {
      return null;
    }
    return switch (period) {
      case 'q' -> LocalDate.of(year, 3 * part - 2, 1);
      case 'w' ->
          LocalDate.of(year, 1, 4)
              .with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, part)
              .with(DayOfWeek.MONDAY);
      default -> LocalDate.of(year, part, 1);
    };
  }

  /** A year of two digits is from 1950 to 2049, as in most spreadsheets. */
  private int year(int index) {
    return numbers[index] + (lengths[index] == 4 ? 0 : numbers[index] < 50 ? 2000 : 1900);
  }
}
