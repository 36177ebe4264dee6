package org.corrwatch.io.internal.spelling;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names of months, weekdays and zones, in lower case. */
final class TimeWords {
  /** English, then German, French and Spanish where they differ. Any three letters or more do. */
  private static final List<String> MONTHS =
      List.of(
          " january januar janvier enero",
          " february februar février febrero",
          " march märz mrz mars marzo",
          " april avril abril",
          " may mai mayo",
          " june juni juin junio",
          " july juli juillet julio",
          " august août agosto",
          " september septembre septiembre",
          " october oktober octobre octubre",
          " november novembre noviembre",
          " december dezember décembre diciembre");

  private static final String WEEKDAYS =
      " monday tuesday wednesday thursday friday saturday sunday";

  private TimeWords() {}

  /** Returns the month from 1, or 0 if the word begins the name of none. */
  static int month(String word) {
    String start = " ".concat(word);
    for (int i = 0; i < MONTHS.size() && word.length() >= 3; i++) {
      if (MONTHS.get(i).contains(start)) {
        return i + 1;
      }
    }
    return 0;
  }

  static boolean isWeekday(String word) {
    return word.length() >= 3 && WEEKDAYS.contains(" ".concat(word));
  }

  /** Returns a zone's hours ahead of UTC, or null if it is unknown or several share the name. */
  static @Nullable Integer zoneHours(String name) {
    return switch (name) {
      case "z", "utc", "gmt", "wet" -> 0;
      case "bst", "cet", "west" -> 1;
      case "cest", "eet" -> 2;
      case "eest", "msk" -> 3;
      case "jst", "kst" -> 9;
      case "aest" -> 10;
      case "aedt" -> 11;
      case "edt" -> -4;
      case "est" -> -5;
      case "mdt" -> -6;
      case "mst", "pdt" -> -7;
      case "pst" -> -8;
      default -> null;
    };
  }
}
