package org.corrwatch.io.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.corrwatch.io.DateOrder;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.NumericTime;
import org.corrwatch.io.internal.spelling.Stamp;
import org.corrwatch.io.internal.spelling.Times;
import org.jspecify.annotations.Nullable;

/** Where a table keeps its times, or else its row numbers, and how they are spelled. */
final class TimeColumn {
  private static final List<String> CALENDAR =
      List.of("year", "month", "day", "hour", "minute", "second");

  /** One column; or a date and a time of day; or a year, a month and so on. */
  final int[] columns;

  final DateOrder order;
  private final @Nullable NumericTime numeric;

  private TimeColumn(int[] columns, @Nullable NumericTime numeric, DateOrder order) {
    this.columns = columns;
    this.numeric = numeric;
    this.order = order;
  }

  TimeColumn in(DateOrder other) {
    return new TimeColumn(columns, numeric, other);
  }

  /** Returns the column of times; failing that, one that counts the rows; failing that, null. */
  static @Nullable TimeColumn find(
      FirstRows sample, TableHeader header, ReadOptions options, ReadLog log)
      throws InputException {
    List<String> names = header.names;
    String asked = options.timeColumn;
    if (asked != null && (names.contains(asked) || !asked.equals("none"))) {
      return named(sample, header, asked, log);
    }
    TimeColumn found = asked == null ? dated(sample, header) : null;
    for (int column = 0; column < names.size() && found == null; column = next(column, names)) {
      found = isCount(sample, header, column) ? of(sample, column, NumericTime.COUNT) : null;
    }
    return found;
  }

  /** Times and counts stand at either end of a wide table. */
  static int next(int column, List<String> names) {
    return column == 63 && names.size() > 128 ? names.size() - 64 : column + 1;
  }

  private static TimeColumn named(FirstRows sample, TableHeader header, String name, ReadLog log)
      throws InputException {
    boolean position = name.matches("[1-9]\\d{0,6}") && !header.names.contains(name);
    int column =
        position
            ? Integer.parseInt(name) - 1
            : NamePatterns.required(header.names, List.of(name), "--time-column", log)
                .nextSetBit(0);
    CellKind type = column < 0 ? CellKind.BLANK : sample.type(column);
    if (type == CellKind.NUMBER) {
      NumericTime spelling = spelling(sample, column, true);
      return of(sample, column, spelling == null ? NumericTime.COUNT : spelling);
    }
    if (type != CellKind.TIME) {
      throw log.refuse(
          "--time-column "
              + CellRow.quote(name)
              + " holds no dates, but "
              + CellRow.quote(sample.data.get(0).row.text(Math.max(column, 0)))
              + ". Write them like 2024-01-31 14:30:00, or use --time-column none.");
    }
    return of(sample, column, null);
  }

  private static @Nullable TimeColumn dated(FirstRows sample, TableHeader header) {
    List<String> names = header.names;
    TimeColumn best = null;
    int bestRank = 0;
    for (int column = 0; column < names.size(); column = next(column, names)) {
      String name = names.get(column);
      CellKind type = sample.type(column);
      NumericTime spelling = type == CellKind.NUMBER ? numericTime(sample, name, column) : null;
      if (type == CellKind.TIME || spelling != null) {
        // A column that never changes is the start of an export, or the day of a finer time.
        CellRow first = sample.data.get(0).row;
        boolean moves =
            !first.cell(column).equals(sample.data.get(sample.data.size() - 1).row.cell(column));
        TimeColumn candidate = of(sample, column, spelling);
        int rank =
            1
                + (moves || candidate.columns.length > 1 ? 4 : 0)
                + (ColumnNames.isTime(name) || name.isEmpty() ? 2 : 0)
                + (type == CellKind.TIME ? 1 : 0);
        best = rank > bestRank ? candidate : best;
        bestRank = Math.max(rank, bestRank);
      }
    }
    int[] parts = calendar(sample, names);
    boolean finer = best == null || (parts.length > 0 && best.columns[0] == parts[0]);
    return parts.length >= 2 && finer ? new TimeColumn(parts, null, DateOrder.DMY) : best;
  }

  private static int[] calendar(FirstRows sample, List<String> names) {
    List<String> bare = new ArrayList<>();
    for (String name : names.subList(0, Math.min(names.size(), 16))) {
      bare.add(ColumnNames.bare(name));
    }
    int[] parts = new int[CALENDAR.size()];
    int count = 0;
    while (count < parts.length) {
      parts[count] = bare.indexOf(CALENDAR.get(count));
      if (parts[count] < 0 || sample.type(parts[count]) != CellKind.NUMBER) {
        break;
      }
      count++;
    }
    return Arrays.copyOf(parts, count);
  }

  /** A large counter looks like an epoch, so the name or the place must say that it is a time. */
  private static @Nullable NumericTime numericTime(FirstRows sample, String name, int column) {
    if (ColumnNames.isTime(name)) {
      return spelling(sample, column, true);
    }
    boolean named =
        ColumnNames.mentionsTime(name) || ColumnNames.isCount(name) || ColumnNames.mayBeCount(name);
    if (column > 0 && (name.isEmpty() || !named)) {
      return null;
    }
    NumericTime spelling = spelling(sample, column, name.matches("(?i).*(date|stamp).*"));
    ColumnSteps ramp = spelling == null ? null : ColumnSteps.of(sample, column);
    return ramp != null && (named ? ramp.isOneWay() : ramp.isEven() && ramp.whole())
        ? spelling
        : null;
  }

  /** Years and serial numbers look like row numbers, so only a {@code sure} column has them. */
  private static @Nullable NumericTime spelling(FirstRows sample, int column, boolean sure) {
    for (NumericTime spelling : NumericTime.values()) {
      int fit = 0;
      int all = 0;
      for (ClassifiedRow row : sample.data) {
        if (row.kind(column) == CellKind.NUMBER) {
          String text = row.row.text(column);
          all++;
          fit +=
              spelling.suggests(text)
                      && (sure || (spelling != NumericTime.SERIAL && text.length() > 4))
                  ? 1
                  : 0;
        }
      }
      boolean strict = spelling == NumericTime.DIGITS || spelling == NumericTime.SERIAL;
      if (all > 0 && (strict ? 50 * fit >= 49 * all : 2 * fit > all)) {
        return spelling;
      }
    }
    return null;
  }

  /** Returns whether a column beside the time holds times too, as "close_time" does. */
  static boolean isOtherTime(FirstRows sample, String name, int column) {
    return ColumnNames.mentionsTime(name)
        && sample.type(column) == CellKind.NUMBER
        && ColumnSteps.of(sample, column).isEven()
        && numericTime(sample, name, column) != null;
  }

  /** Returns whether a column holds row numbers or elapsed times. */
  static boolean isCount(FirstRows sample, TableHeader header, int column) {
    String name = header.names.get(column);
    boolean sure = ColumnNames.isCount(name);
    if (sample.type(column) != CellKind.NUMBER
        || !(sure || (name.isEmpty() ? column == 0 : ColumnNames.mayBeCount(name)))) {
      return false;
    }
    ColumnSteps ramp = ColumnSteps.of(sample, column);
    boolean index =
        header.exists
            && (name.isEmpty() || name.startsWith("Unnamed: 0") || name.startsWith("__index"));
    boolean few = ramp.ups() + ramp.downs() < 2 && sample.data.size() < 3;
    return (index && ramp.whole()) || ((sure || index) ? (ramp.isOneWay() || few) : ramp.isEven());
  }

  private static TimeColumn of(FirstRows sample, int column, @Nullable NumericTime spelling) {
    boolean dateAlone = spelling == NumericTime.DIGITS || spelling == null;
    for (ClassifiedRow row : sample.data) {
      dateAlone &= row.kind(column) != CellKind.TIME || row.row.text(column).indexOf(':') < 0;
    }
    for (int other : new int[] {column + 1, column - 1}) {
      if (dateAlone && other >= 0 && sample.type(other) == CellKind.CLOCK) {
        return new TimeColumn(new int[] {column, other}, null, DateOrder.DMY);
      }
    }
    return new TimeColumn(new int[] {column}, spelling, DateOrder.DMY);
  }

  /** Returns whether the rows have real times, and not only an order. */
  boolean isDated() {
    return numeric != NumericTime.COUNT;
  }

  boolean isText() {
    return numeric == null;
  }

  String spelling() {
    return numeric == null ? "dates" : numeric.label();
  }

  @Nullable Stamp read(CellRow row) {
    if (columns.length == 1 && row.cell(columns[0]) instanceof Stamp stamp) {
      return stamp;
    }
    String[] parts = new String[columns.length];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = row.text(columns[i]);
    }
    return read(parts);
  }

  /** Reads the cells of {@link #columns}, in that order. */
  @Nullable Stamp read(String[] parts) {
    if (parts.length == 1) {
      return numeric != null ? numeric.parse(parts[0]) : Times.parse(parts[0], order);
    }
    if (parts.length == 2 && parts[1].indexOf(':') >= 0) {
      return Times.parse(parts[0] + " " + parts[1], order);
    }
    StringBuilder text = new StringBuilder(parts[0]);
    for (int i = 1; i < parts.length; i++) {
      if (parts[i].isEmpty()) {
        return null;
      }
      text.append(" -- ::".charAt(i)).append(parts[i]);
    }
    return Times.parse(parts.length == 4 ? text + ":00" : text.toString(), order);
  }
}
