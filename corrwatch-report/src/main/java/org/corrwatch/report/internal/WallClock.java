package org.corrwatch.report.internal;

import static java.time.temporal.ChronoField.MILLI_OF_SECOND;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** Shows times as the data has them, whatever the reader's zone, and no finer than they are. */
final class WallClock {
  private static final DateTimeFormatter FULL =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT);

  /** The years 0 to 9999, in which a time has the length of its pattern. */
  private static final long FIRST_SECOND = -62_167_219_200L;

  private static final long LAST_SECOND = 253_402_300_799L;

  /** How the data spelled its times, which is how a command must. */
  final TimeStyle style;

  private final @Nullable ZoneOffset offset;
  private int length;

  WallClock(@Nullable TimeStyle style) {
    this.style = Objects.requireNonNullElse(style, TimeStyle.UTC);
    offset = style == null ? null : style.offset();
    length = (style == null || style.datesOnly() ? "2000-01-01" : "2000-01-01 00:00").length();
  }

  /** Makes sure that times are shown finely enough for this one. */
  void see(@Nullable Instant time) {
    if (time == null) {
      return;
    }
    long second = second(time);
    if (time.get(MILLI_OF_SECOND) != 0) {
      length = "2000-01-01 00:00:00.000".length();
    } else if (second % 60 != 0) {
      length = Math.max(length, "2000-01-01 00:00:00".length());
    } else if (second % 86_400 != 0) {
      length = Math.max(length, "2000-01-01 00:00".length());
    }
  }

  /** Returns how many characters of a full time are shown. */
  int length() {
    return length;
  }

  /** Returns milliseconds since 1970 on the data's own clock, or NaN for no time to show. */
  double millis(@Nullable Instant time) {
    if (time == null || second(time) < FIRST_SECOND || second(time) > LAST_SECOND) {
      return Double.NaN;
    }
    return second(time) * 1000.0 + time.get(MILLI_OF_SECOND);
  }

  /** Returns the time, or the row where there is none. */
  String name(long row, @Nullable Instant time) {
    if (time == null || Double.isNaN(millis(time))) {
      return "row " + Words.count(row);
    }
    return FULL.format(Instant.ofEpochMilli((long) millis(time)).atOffset(ZoneOffset.UTC))
        .substring(0, length);
  }

  /** Returns whether times are shown as days. */
  boolean daily() {
    return length == "2000-01-01".length();
  }

  /** Returns the zone's name, or null where it would mean nothing. */
  @Nullable String zone() {
    if (offset == null || daily()) {
      return null;
    }
    return offset.equals(ZoneOffset.UTC) ? "UTC" : "UTC" + offset;
  }

  private long second(Instant time) {
    return time.getEpochSecond() + (offset == null ? 0 : offset.getTotalSeconds());
  }
}
