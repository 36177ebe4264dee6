package org.corrwatch.io.internal.spelling;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as Prometheus spells them: {@code 500ms}, {@code 15s}, {@code 1h30m}, {@code 7d}. */
public final class Durations {
  private static final Pattern PART =
      Pattern.compile("\\G\\s*(\\d{1,12}(?:\\.\\d{1,9})?)\\s*(us|ms|min|[smhdwy]|$)");
  private static final String[] UNITS = {"d", "h", "m", "s", "ms", "us"};

  private Durations() {}

  /**
   * Reads a positive duration. A bare number counts seconds.
   *
   * @throws IllegalArgumentException with a message for the user, if it is none
   */
  public static Duration parse(String text) {
    String lower = text.strip().toLowerCase(Locale.ROOT);
    Matcher part = PART.matcher(lower);
    BigDecimal micros = BigDecimal.ZERO;
    int end = 0;
    while (part.find() && (end == 0 || !part.group(2).isEmpty())) {
      BigDecimal unit = BigDecimal.valueOf(micros(part.group(2)));
      micros = micros.add(new BigDecimal(part.group(1)).multiply(unit));
      end = part.end();
    }
    double total = micros.doubleValue();
    if (end < lower.length() || total < 1 || total > 200.0 * micros("y")) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a duration; write it like 500ms, 15s, 5m, 1h30m or 7d");
    }
    return Duration.ofNanos(micros.longValue() * 1000);
  }

  /** Spells a positive duration so that {@link #parse} reads it, to the microsecond. */
  public static String format(Duration duration) {
    long left = duration.toSeconds() * 1_000_000 + duration.toNanosPart() / 1000;
    StringBuilder text = new StringBuilder();
    for (String unit : UNITS) {
      if (left >= micros(unit)) {
        text.append(left / micros(unit)).append(unit);
        left %= micros(unit);
      }
    }
    return text.isEmpty() ? "0s" : text.toString();
  }

  private static long micros(String unit) {
    return switch (unit) {
      case "us" -> 1;
      case "ms" -> 1000;
      case "m", "min" -> 60_000_000L;
      case "h" -> 3_600_000_000L;
      case "d" -> 86_400_000_000L;
      case "w" -> 7 * 86_400_000_000L;
      case "y" -> 365 * 86_400_000_000L;
      default -> 1_000_000;
    };
  }
}
