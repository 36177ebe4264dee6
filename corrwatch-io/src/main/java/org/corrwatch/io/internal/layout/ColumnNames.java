package org.corrwatch.io.internal.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.corrwatch.io.internal.cells.ReadLog;

/** What the name of a column says of it. */
final class ColumnNames {
  private static final Set<String> TIMES =
      Set.of(
          "time",
          "times",
          "date",
          "dates",
          "datetime",
          "timestamp",
          "ts",
          "ds",
          "dt",
          "epoch",
          "unix",
          "unixtime",
          "utc",
          "day",
          "month",
          "year",
          "period",
          "yyyymm",
          "yyyymmdd",
          "datum",
          "zeit",
          "zeitstempel",
          "fecha",
          "temps",
          "tijd",
          "дата",
          "время",
          "时间",
          "日期",
          "日付",
          "日時");
  private static final Set<String> COUNTS =
      Set.of(
          "sample",
          "samples",
          "row",
          "rows",
          "index",
          "idx",
          "step",
          "timestep",
          "tick",
          "obs",
          "observation",
          "seq",
          "sequence",
          "cycle",
          "frame",
          "record",
          "elapsed",
          "seconds",
          "unnamed",
          "indexlevel",
          "rownumber",
          "rownr",
          "rowid",
          "samplenumber",
          "sampleid",
          "sampleno");
  private static final Set<String> SHORT_COUNTS =
      Set.of(
          "", "t", "i", "n", "k", "x", "id", "no", "nr", "num", "number", "line", "run", "batch",
          "sec", "hour", "minute", "week");
  private static final Set<String> SERIES =
      Set.of(
          "series",
          "name",
          "metric",
          "variable",
          "ticker",
          "symbol",
          "sensor",
          "tag",
          "tagname",
          "field",
          "measurement",
          "channel",
          "signal",
          "parameter",
          "instance",
          "host",
          "device",
          "station",
          "key",
          "id",
          "permno");
  private static final Set<String> SUMMARIES =
      Set.of(
          "total",
          "totals",
          "subtotal",
          "grand",
          "sum",
          "mean",
          "average",
          "avg",
          "median",
          "min",
          "max",
          "minimum",
          "maximum",
          "std",
          "count",
          "summe",
          "gesamt");

  private ColumnNames() {}

  /** Returns whether the name is that of a time and of nothing else, as "Time (s)" is. */
  static boolean isTime(String name) {
    return TIMES.contains(bare(name));
  }

  /** Returns whether a word of the name is that of a time, as in "open_time" and "cpu_time". */
  static boolean mentionsTime(String name) {
    String bare = bare(name);
    return bare.contains("time")
        || bare.contains("date")
        || bare.startsWith("epoch")
        || name.endsWith("_at")
        || name.startsWith("ts_");
  }

  /** Returns whether the name is that of a row number or an elapsed time. */
  static boolean isCount(String name) {
    String bare = bare(name);
    return COUNTS.contains(bare)
        || TIMES.contains(bare)
        || bare.equals("timems")
        || bare.startsWith("elapsed");
  }

  /** Returns whether it may be, though a variable may be called that too. */
  static boolean mayBeCount(String name) {
    return SHORT_COUNTS.contains(bare(name))
        && (name.isEmpty() || !Character.isDigit(name.charAt(name.length() - 1)));
  }

  /** Returns whether the name is that of a column which says what series a row is of. */
  static boolean isSeries(String name) {
    String bare = bare(name);
    return SERIES.contains(bare)
        || (bare.endsWith("id") && SERIES.contains(bare.substring(0, bare.length() - 2)))
        || name.endsWith("_id");
  }

  /** Returns whether a row that begins so sums up the others. */
  static boolean isSummary(String label) {
    int space = label.indexOf(' ');
    return SUMMARIES.contains(bare(space < 0 ? label : label.substring(0, space)));
  }

  /** Turns the line breaks and no-break spaces of a name into spaces. */
  static String tidy(String name) {
    return name.replace('\n', ' ').replace('\u00a0', ' ');
  }

  /** Returns the letters before any bracket, in lower case. */
  static String bare(String name) {
    StringBuilder letters = new StringBuilder();
    for (int i = 0; i < name.length() && "([（".indexOf(name.charAt(i)) < 0; i++) {
      if (Character.isLetter(name.charAt(i))) {
        letters.append(name.charAt(i));
      }
    }
    return letters.toString().toLowerCase(Locale.ROOT);
  }

  /** Numbers the later ones of equal names: a, a (2), a (3). */
  static List<String> distinct(List<String> names, ReadLog log) {
    Set<String> taken = new HashSet<>(names);
    if (taken.size() == names.size()) {
      return names;
    }
    Map<String, Integer> uses = new HashMap<>();
    List<String> distinct = new ArrayList<>(names.size());
    List<String> renamed = new ArrayList<>();
    for (String name : names) {
      String own = name;
      if (uses.merge(name, 1, Integer::sum) > 1) {
        own = name + " (" + uses.get(name) + ")";
        while (!taken.add(own)) {
          own = name + " (" + uses.merge(name, 1, Integer::sum) + ")";
        }
        renamed.add(own);
      }
      distinct.add(own);
    }
    log.notice(
        "Some columns share a name, so the later ones are called " + ReadLog.some(renamed) + ".");
    return distinct;
  }
}
