package org.corrwatch.io.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.cells.Row;

/** What was understood, guessed and skipped while one input was read. */
final class Log {
  private static final int NAMES_SHOWN = 8;

  final String name;
  final Map<String, String> description = new LinkedHashMap<>();
  final Map<String, Long> skipped = new LinkedHashMap<>();
  private final List<String> notices = new ArrayList<>();

  Log(String name) {
    this.name = name;
  }

  void notice(String sentence) {
    notices.add(sentence);
  }

  List<String> takeNotices() {
    if (notices.isEmpty()) {
      return List.of();
    }
    List<String> taken = List.copyOf(notices);
    notices.clear();
    return taken;
  }

  void skip(String kind, long lines) {
    if (lines > 0) {
      skipped.put(kind, skipped.getOrDefault(kind, 0L) + lines);
    }
  }

  InputException refuse(String why) {
    return new InputException(name + ": " + why);
  }

  /** Returns the first few names, quoted, and how many more there are. */
  static String some(List<String> names) {
    StringJoiner shown = new StringJoiner(", ");
    for (String name : names.subList(0, Math.min(names.size(), NAMES_SHOWN))) {
      shown.add(Row.quote(name));
    }
    return shown
        + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
  }
}
