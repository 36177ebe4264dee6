package org.corrwatch.cli;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --max-age} option, and the newest row that it goes by. */
final class Freshness {
  /** A time further ahead than any zone is wrong, and must not hide that rows have stopped. */
  static final Duration AHEAD = Duration.ofDays(1);

  @Option(
      names = "--max-age",
      paramLabel = "SPAN",
      description =
          "Exit with status 3 if, at the end, the newest row is older than this by the clock.")
  @Nullable Duration maxAge;

  private @Nullable Instant newest;
  private @Nullable TimeStyle style;

  void saw(@Nullable Instant time, @Nullable TimeStyle style) {
    if (maxAge != null
        && time != null
        && (newest == null || time.isAfter(newest))
        && time.isBefore(Instant.now().plus(AHEAD))) {
      this.newest = time;
      this.style = style;
    }
  }

  /** Returns why the rows are too old, or null if they are not. */
  @Nullable String complaint() {
    if (maxAge == null) {
      return null;
    } else if (newest == null || style == null) {
      return "No row has a time that --max-age could go by.";
    }
    Instant moment =
        style.offset() != null
            ? newest
            : LocalDateTime.ofInstant(newest, ZoneOffset.UTC)
                .atZone(ZoneId.systemDefault())
                .toInstant();
    Duration age = Duration.between(moment, Instant.now());
    return age.compareTo(maxAge) <= 0
        ? null
        : "The newest row, of "
            + style.format(newest)
            + ", is "
            + Words.duration(age)
            + " old, which is more than --max-age.";
  }
}
