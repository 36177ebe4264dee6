package org.corrwatch.io.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Numbers, lengths of time and names as a sentence would have them. */
public final class Words {
  private static final int LIST_WIDTH = 80;
  private static final double MINUTE = 60;
  private static final double HOUR = 60 * MINUTE;
  private static final double DAY = 24 * HOUR;
  private static final double YEAR = 365.25 * DAY;

  private Words() {}

  /** Returns a whole number with its thousands marked: {@code 12,345}. */
  public static String count(long number) {
    StringBuilder digits = new StringBuilder(Long.toString(number));
    for (int i = digits.length() - 3; i > (number < 0 ? 1 : 0); i -= 3) {
      digits.insert(i, ',');
    }
    return digits.toString();
  }

  /** Returns a count and its noun: {@code 1 row}, {@code 2 batches}. */
  public static String plural(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : noun.endsWith("ch") ? "es" : "s");
  }

  /** Returns a constant as options and events spell it: {@code high}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Returns a finite number to two significant digits: {@code 0.25}, {@code 1,200}. */
  public static String roughly(double number) {
    BigDecimal rounded = BigDecimal.valueOf(number).round(new MathContext(2));
    return number >= 100 && number < 1e18
        ? count(rounded.longValue())
        : rounded.stripTrailingZeros().toPlainString();
  }

  /** Returns a level to three digits, or as the whole number that it is. */
  public static String level(double level) {
    return apart(level, level).get(0);
  }

  /**
   * Returns two levels to the same place: three digits, and more if it takes more to differ. Whole
   * numbers get no decimals.
   */
  public static List<String> apart(double one, double other) {
    if (one == (long) one && other == (long) other) {
      return List.of(count((long) one), count((long) other));
    }
    double size = Math.max(Math.abs(one), Math.abs(other));
    if (!(size > 0 && Double.isFinite(size))) {
      return List.of(Double.toString(one), Double.toString(other));
    }
    int magnitude = (int) Math.floor(Math.log10(size));
    double gap = one == other ? size : Math.max(Math.abs(one - other), size * 1e-12);
    int places = Math.max(2 - magnitude, 1 - (int) Math.floor(Math.log10(gap)));
    String format =
        magnitude < -5 || magnitude > 14
            ? "%." + (places + magnitude) + "e"
            : "%,." + Math.max(places, 0) + "f";
    return Stream.of(one, other)
        .map(level -> String.format(Locale.ROOT, format, level).replaceFirst("^-(?=[0.]+$)", ""))
        .toList();
  }

  /** Returns a length of time to two digits, in the unit that suits it: {@code 2.5 hours}. */
  public static String duration(Duration duration) {
    return duration(seconds(duration));
  }

  /** Returns a number of seconds in the manner of {@link #duration(Duration)}. */
  public static String duration(double seconds) {
    if (seconds < 1) {
      return amount(seconds * 1000, "millisecond");
    } else if (seconds < 100 && seconds != MINUTE) {
      return amount(seconds, "second");
    } else if (seconds < 100 * MINUTE && seconds != HOUR) {
      return amount(seconds / MINUTE, "minute");
    } else if (seconds < 2 * DAY && seconds != DAY) {
      return amount(seconds / HOUR, "hour");
    } else if (seconds < 90 * DAY) {
      return amount(seconds / DAY, "day");
    } else if (seconds < 2 * YEAR) {
      return amount(seconds / YEAR * 12, "month");
    }
    return amount(seconds / YEAR, "year");
  }

  /** Returns a duration in seconds, without overflow. */
  public static double seconds(Duration duration) {
    return duration.toSeconds() + duration.toNanosPart() / 1e9;
  }

  /** Returns a size in memory, rounded up: {@code 300 MB}, {@code 2.5 GB}. */
  public static String bytes(long bytes) {
    double megabytes = Math.ceil(bytes / (double) (1 << 20));
    return megabytes < 1024
        ? (long) megabytes + " MB"
        : String.format(Locale.ROOT, "%,.1f GB", Math.ceil(megabytes / 102.4) / 10);
  }

  /**
   * Returns up to {@code most} names, fewer if they are long, made {@linkplain #printable
   * printable}: {@code a, b and 7 more}.
   */
  public static String list(List<String> names, int most) {
    return list(names, most, Words::printable);
  }

  /** Returns such a list of names in another spelling. */
  public static String list(List<String> names, int most, UnaryOperator<String> spelling) {
    int shown = 0;
    int width = 0;
    while (shown < Math.min(most, names.size()) && (shown < 2 || width < LIST_WIDTH)) {
      width += spelling.apply(names.get(shown++)).length() + 2;
    }
    if (shown == names.size() - 1) {
      shown++; // the last name says more than "and 1 more"
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < shown; i++) {
      text.append(i == 0 ? "" : i == names.size() - 1 ? " and " : ", ");
      text.append(spelling.apply(names.get(i)));
    }
    if (shown < names.size()) {
      text.append(" and ").append(count(names.size() - shown)).append(" more");
    }
    return text.toString();
  }

  /** Returns the text with whatever would command a terminal or break a line spelled out. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n') {
        safe.append("\\n");
      } else if (c == '\t') {
        safe.append("\\t");
      } else if (Character.isISOControl(c) || movesText(c)) {
        safe.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  /** Unicode's line and paragraph separators, and its overrides of the direction of writing. */
  private static boolean movesText(char c) {
    return (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
  }

  private static String amount(double number, String unit) {
    String text = roughly(number);
    return text + " " + unit + (text.equals("1") ? "" : "s");
  }
}
