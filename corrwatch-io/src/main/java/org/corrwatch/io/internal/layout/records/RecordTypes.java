package org.corrwatch.io.internal.layout.records;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.spelling.CellKind;
import org.jspecify.annotations.Nullable;

/**
 * The lines of one type, where a code at the start of each line, or after its time, says its type.
 */
final class RecordTypes extends Reshaped {
  private static final int MOST_TYPES = 200;

  /** The column of the code, and the first line of data of the chosen type. */
  private final int column;

  private final ClassifiedRow first;
  private final int time;
  private @Nullable String headerCode;

  private RecordTypes(RowQueue lines, int column, CellRow first, ReadLog log) {
    super(lines, log);
    this.column = column;
    this.first = new ClassifiedRow(first);
    this.time = Math.max(this.first.first(CellKind.TIME), this.first.first(CellKind.CLOCK));
  }

  /** Returns the lines of the type that has the data, or null if there are no types. */
  static @Nullable RecordTypes of(
      RowQueue lines, List<CellRow> top, ReadOptions options, ReadLog log) throws InputException {
    CellRow last = top.isEmpty() ? null : top.get(top.size() - 1);
    if (last == null
        || lines.isRagged()
        || top.stream().allMatch(row -> row.size() == last.size())) {
      return null;
    }
    CellKind start = CellKind.of(last.cell(0));
    boolean late =
        start == CellKind.TIME
            || start == CellKind.CLOCK
            || (start == CellKind.NUMBER && CellKind.of(last.cell(1)) == CellKind.TEXT);
    int column = late ? 1 : 0;
    Map<String, List<CellRow>> types = new LinkedHashMap<>();
    List<CellRow> main = List.of();
    for (CellRow row : top) {
      ClassifiedRow cells = new ClassifiedRow(row);
      if (cells.values > cells.texts - 2
          && cells.isData()
          && (!late || cells.kind(1) == CellKind.TEXT)
          && types.size() < MOST_TYPES) {
        List<CellRow> type = types.computeIfAbsent(row.text(column), unused -> new ArrayList<>());
        type.add(row);
        main = type.size() > main.size() ? type : main;
      }
    }
    if (main.size() < Math.max(2 * ClassifiedRow.RUN, top.size() / 20)
        || types.size() == MOST_TYPES) {
      return null;
    }
    CellRow begins = main.get(0);
    types
        .values()
        .removeIf(
            type ->
                type.size() < ClassifiedRow.RUN
                    || type.get(type.size() - 1).line() < begins.line()
                    || type.stream().filter(row -> row.size() == type.get(0).size()).count()
                        < 0.9 * type.size());
    List<String> codes = new ArrayList<>(types.keySet());
    // A table whose header covers every line only leaves out its last cells.
    boolean covered =
        new ClassifiedRow(top.get(0)).isWords()
            && top.stream()
                .allMatch(
                    row -> row.size() <= top.get(0).size() && row.size() >= top.get(0).size() - 1);
    boolean mixed =
        !covered
            && types.values().stream()
                .anyMatch(
                    type ->
                        type.get(0).size() != begins.size()
                            && values(type.get(0)) != values(begins));
    if (!mixed && !(codes.size() == 1 && hasTypesAbove(top, begins, column))) {
      return null;
    }
    int chosen = options.table == 0 && codes.size() == 1 ? 0 : options.table - 1;
    if (chosen < 0 || chosen >= codes.size()) {
      StringJoiner named = new StringJoiner(", ");
      codes.forEach(code -> named.add((codes.indexOf(code) + 1) + " for " + CellRow.quote(code)));
      throw log.refuse("it has lines of several types. Choose one with --table: %s.", named);
    }
    log.notice(
        "Of its several types of lines, those marked %s are read.",
        CellRow.quote(codes.get(chosen)));
    return new RecordTypes(
        lines, column, Objects.requireNonNull(types.get(codes.get(chosen))).get(0), log);
  }

  /**
   * Returns whether lines above the data have other codes, and a time where the data has its own.
   */
  private static boolean hasTypesAbove(List<CellRow> top, CellRow data, int column) {
    CellKind time = CellKind.of(data.cell(1 - column));
    return (time == CellKind.TIME || time == CellKind.CLOCK)
        && top.stream()
                .filter(
                    row -> row.line() < data.line() && CellKind.of(row.cell(1 - column)) == time)
                .map(row -> row.text(column))
                .distinct()
                .count()
            > 1;
  }

  @Override
  public @Nullable CellRow next() throws IOException {
    for (CellRow row; (row = lines.next()) != null; ) {
      List<Object> cells = new ArrayList<>(Arrays.asList(row.cells()));
      boolean own = row.text(column).equals(first.row.text(column));
      if (!own && row.size() == first.row.size() && isHeader(new ClassifiedRow(row))) {
        if (time >= 0) {
          cells.set(time, "time");
        }
      } else if (!own || cells.size() <= column) {
        log.skip("lines of other types", 1);
        continue;
      }
      cells.remove(column);
      return CellRow.of(row.line(), cells.toArray());
    }
    return null;
  }

  /** A header has a name over each number, and the code of the first that had, above the data. */
  private boolean isHeader(ClassifiedRow row) {
    boolean names = true;
    for (int i = 2; i < first.extent; i++) {
      names &= first.kind(i) != CellKind.NUMBER || row.kind(i) == CellKind.TEXT;
    }
    if (names && headerCode == null && row.row.line() < first.row.line()) {
      headerCode = row.row.text(column);
    }
    return names && row.row.text(column).equals(headerCode);
  }

  private static int values(CellRow row) {
    return new ClassifiedRow(row).values;
  }
}
