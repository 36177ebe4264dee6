package org.corrwatch.io.internal.layout.times;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.corrwatch.io.DateOrder;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.spelling.Clocks;
import org.corrwatch.io.internal.spelling.Stamp;
import org.corrwatch.io.internal.spelling.Times;
import org.jspecify.annotations.Nullable;

/** The day that the lines above a table speak of, which dates times that lack one. */
public final class TitleDate {
  private static final int MOST_ROWS = 200;
  private static final int MOST_WORDS = 40;

  private TitleDate() {}

  /** Returns the first date whose day and month can be told apart, or null. */
  public static @Nullable LocalDate of(List<CellRow> titles) {
    for (CellRow row : titles.subList(0, Math.min(titles.size(), MOST_ROWS))) {
      List<String> words = new ArrayList<>();
      for (int column = 0; column < row.size() && words.size() < MOST_WORDS; column++) {
        Collections.addAll(words, row.text(column).split("[\\s=]+", MOST_WORDS));
      }
      for (int i = 0; i < words.size(); i++) {
        LocalDate day = day(words.get(i));
        if (day == null && i + 3 <= words.size()) {
          day = day(String.join(" ", words.subList(i, i + 3)));
        }
        if (day != null) {
          return day;
        }
      }
    }
    return null;
  }

  /** Returns the first time of day in titles that have a date, or else zero. */
  static Duration clock(List<CellRow> titles) {
    Pattern form = Pattern.compile("(?<![\\d:])\\d\\d?:\\d\\d(:\\d\\d(\\.\\d+)?)?( ?[AP]M)?");
    for (CellRow row : of(titles) == null ? List.<CellRow>of() : titles) {
      Matcher found = form.matcher(Arrays.toString(row.cells()));
      Stamp clock = found.find() ? Clocks.parse(found.group()) : null;
      if (clock != null) {
        return Duration.between(Instant.EPOCH, clock.instant());
      }
    }
    return Duration.ZERO;
  }

  private static @Nullable LocalDate day(String text) {
    // A full year and two more parts, so that a version or a serial number is not taken.
    if (text.length() < 10 || !text.matches("(.*\\D)?(19|20)\\d\\d(\\D.*)?")) {
      return null;
    }
    Stamp dayFirst = Times.parse(text, DateOrder.DMY);
    Stamp monthFirst = text.contains(".") ? dayFirst : Times.parse(text, DateOrder.MDY);
    Stamp time = dayFirst != null ? dayFirst : monthFirst;
    if (time == null || (monthFirst != null && !monthFirst.equals(time))) {
      return null;
    }
    ZoneOffset offset = time.offset();
    return LocalDate.ofInstant(time.instant(), offset == null ? ZoneOffset.UTC : offset);
  }
}
