package org.corrwatch.io.internal.spelling;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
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

  private final DateParts day;
  private int at;

  private long clock = -1;
  private @Nullable ZoneOffset offset;

  private Times(String text, int assumedYear) {

    String plain = unwrapped(Numbers.plainCharacters(text));
    this.text =
        plain.endsWith(".m.") || plain.endsWith(". m.")
            ? plain.substring(0, plain.lastIndexOf('.', plain.length() - 2)) + "m"
            : plain;
    this.day = new DateParts(this.text, assumedYear);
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
      LocalDate date = times.scan() ? times.day.date(order, times.clock >= 0) : null;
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
    return c == '+' || (c == '-' && day.count > 0);
  }

  private boolean number() {
    int end = Numbers.digits(text, at);
    int length = end - at;
    char after = length <= 2 && end < text.length() ? text.charAt(end) : ' ';
    boolean dated = day.count == 3 || day.isOrdinal() || (day.count == 2 && day.month > 0);
    // The colons of 2024:01:31 are no clock's.
    boolean inDate = !dated && day.lengths[0] == 4 && text.startsWith(":", 4);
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
    if (length == 8 && day.count == 0) {
      return add(4) && add(2) && add(2);
    }
    boolean dayOfYear =
        day.count == 1 && day.lengths[0] == 4 && day.numbers[0] >= 1900 && day.numbers[0] <= 2100;
    return length <= 4 && (length != 3 || dayOfYear) && day.count < 3 && add(length);
  }

  private boolean add(int length) {
    day.lengths[day.count] = length;
    day.numbers[day.count++] = take(length);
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
        return day.count > 0;
      }
      case "分", "秒", "s", "uhr" -> {
        return clock >= 0;
      }
      case "q", "w", "m" -> {
        day.period = word.charAt(0);
        return day.count == 1 || day.period == 'q';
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
    int named = day.month == 0 ? TimeWords.month(word) : 0;
    day.month += named;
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
}
