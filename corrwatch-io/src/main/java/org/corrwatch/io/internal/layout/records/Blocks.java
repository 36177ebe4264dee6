package org.corrwatch.io.internal.layout.records;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.corrwatch.io.DateOrder;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.Numbers;
import org.corrwatch.io.internal.spelling.NumericTime;
import org.corrwatch.io.internal.spelling.Quantity;
import org.corrwatch.io.internal.spelling.Times;
import org.jspecify.annotations.Nullable;

/**
 * What a command prints when it is run again and again: a time on a line of its own, and under it
 * lines of numbers with their headers. Each number becomes a record of long form, named by its line
 * and its column.
 */
final class Blocks extends Reshaped {
  private static final int MOST_CELLS_OF_A_TIME = 10;

  private final ArrayDeque<CellRow> ready = new ArrayDeque<>();

  /** Headers by their first cell, for lines that begin with the code of their type. */
  private final Map<String, List<String>> headers = new HashMap<>();

  private final Set<String> series = new HashSet<>();
  private final Set<String> texts = new LinkedHashSet<>();

  /** Whether lines that begin with a number are named by it, as processors are. */
  private final boolean numbered;

  private List<String> header = List.of();

  /** How far right of its numbers the header stands, once a line under it has shown that. */
  private @Nullable Integer shift;

  private String time = "";

  /** What the line of the time calls its block, such as T0001, and whether lines repeat that. */
  private String tag = "";

  private boolean tagged;

  private Blocks(RowQueue lines, boolean numbered, ReadLog log) {
    super(lines, log);
    this.numbered = numbered;
    log.describe("layout", "a time above each block of lines");
  }

  /** Returns the records, or null if the lines are not of this kind. */
  static @Nullable Blocks of(RowQueue lines, List<CellRow> top, ReadLog log) {
    List<List<String>> firsts = new ArrayList<>();
    String time = "";
    int balance = 0;
    for (CellRow row : top) {
      String stamp = timeOf(row);
      if (stamp != null) {
        time = stamp;
        firsts.add(new ArrayList<>());
      } else if (!firsts.isEmpty()) {
        ClassifiedRow cells = new ClassifiedRow(row);
        boolean own =
            cells.first(CellKind.TIME) >= 0
                || (cells.kind(0) == CellKind.CLOCK && time.contains(":"))
                || (cells.kind(0) == CellKind.NUMBER && row.text(0).regionMatches(0, time, 0, 7));
        balance += cells.values == 0 ? 0 : own ? -10 : 1;
        if (cells.values > 0) {
          firsts.get(firsts.size() - 1).add(cells.kind(0) == CellKind.NUMBER ? row.text(0) : "");
        }
      }
    }
    firsts.removeIf(List::isEmpty);
    if (firsts.size() < 3 || balance <= 0) {
      return null;
    }
    firsts.forEach(block -> block.removeIf(String::isEmpty));
    return new Blocks(
        lines, Set.copyOf(firsts.get(0)).size() > 1 && firsts.get(0).equals(firsts.get(1)), log);
  }

  /** Returns the time on a line that holds nothing else but a word or some marks, or null. */
  static @Nullable String timeOf(CellRow row) {
    if (row.extent() > MOST_CELLS_OF_A_TIME) {
      return null;
    }
    ClassifiedRow cells = new ClassifiedRow(row);
    int date = cells.first(CellKind.TIME);
    int clock = cells.first(CellKind.CLOCK);
    int parts = (date < 0 ? 0 : 1) + (clock < 0 ? 0 : 1);
    if (parts > 0
        && cells.values == parts
        && (cells.texts <= parts || row.text(0).matches("\\W+"))) {
      return ((date < 0 ? "" : row.text(date)) + " " + (clock < 0 ? "" : row.text(clock))).strip();
    }
    if (row.size() == 1 && NumericTime.SECONDS.suggests(row.text(0))) {
      return row.text(0);
    }
    if (cells.texts == 0 || (clock < 0 && cells.values > 0)) {
      return null;
    }
    StringJoiner line = new StringJoiner(" ");
    Arrays.stream(row.cells()).forEach(cell -> line.add(cell.toString()));
    String text = line.toString().replaceAll("^\\W*((?i)zzz|date|time)?\\W*|\\W+$", "");
    return Times.parse(text, DateOrder.DMY) != null || Times.parse(text, DateOrder.MDY) != null
        ? text
        : null;
  }

  @Override
  public @Nullable CellRow next() throws IOException {
    for (CellRow row; ready.isEmpty() && (row = lines.next()) != null; ) {
      ClassifiedRow cells = new ClassifiedRow(row);
      String stamp = timeOf(row);
      if (stamp != null) {
        time = stamp;
        tag =
            cells.kind(1) == CellKind.TEXT && !StatusWords.hasNoDigit(row.text(1))
                ? row.text(1)
                : "";
      } else if (cells.isWords() && cells.extent > 1 && !isTagged(row)) {
        List<String> names = IntStream.range(0, cells.extent).mapToObj(row::text).toList();
        header = ColumnNames.distinct(names, new BitSet(), log);
        headers.put(row.text(0), header);
        shift = null;
      } else if (time.isEmpty()
          || cells.values == 0
          || cells.isComment()
          || (tagged && !isTagged(row))) {
        log.skip(
            time.isEmpty() ? "title lines" : "lines with no readings", cells.extent == 0 ? 0 : 1);
      } else {
        add(cells);
      }
    }
    if (ready.isEmpty() && !texts.isEmpty()) {
      log.notice(
          "Left out, since they hold text and not numbers: %s.", ReadLog.some(List.copyOf(texts)));
      texts.clear();
    }
    return ready.poll();
  }

  private boolean isTagged(CellRow row) {
    return !tag.isEmpty() && (row.text(1).equals(tag) || row.text(2).equals(tag));
  }

  private void add(ClassifiedRow cells) {
    CellRow row = cells.row;
    tagged |= isTagged(row);
    boolean clocked = cells.kind(0) == CellKind.CLOCK;
    int from = clocked ? 1 : 0;
    StringJoiner label = new StringJoiner(" ");
    for (;
        cells.kind(from) == CellKind.TEXT
            || (!tagged && numbered && from == 0)
            || (tagged && row.text(from + 1).equals(tag));
        from++) {
      if (!row.text(from).equals(tag)) {
        label.add(row.text(from).replaceFirst(":$", ""));
      }
    }
    int to = cells.extent;
    boolean unnamed = label.length() == 0 && !series.contains(name(header, to - 1));
    if (cells.kind(to - 1) == CellKind.TEXT && (unnamed || row.text(to - 1).startsWith("/"))) {
      label.add(row.text(--to));
    }
    if (shift == null) {
      int spare = header.size() - cells.extent;
      shift =
          spare == 1 && from == 0 && header.get(0).endsWith(":")
              ? 1
              : spare == -1 && from > 0 ? -1 : 0;
    }
    List<String> own = from > 0 ? headers.get(row.text(0)) : null;
    for (int column = from; column < to; column++) {
      String name =
          own != null
              ? name(own, column)
              : header.isEmpty() && from > 0 && cells.values == 1
                  ? ""
                  : name(header, column + shift);
      String whole = (label + " " + name).strip();
      CellKind kind = cells.kind(column);
      if (kind == CellKind.NUMBER
          || kind == CellKind.QUANTITY
          || (series.contains(whole) && !name.isEmpty())) {
        series.add(whole);
        // The series share one column, and so cannot keep their different units.
        Quantity amount =
            kind == CellKind.QUANTITY ? Quantity.parse(row.text(column), Numbers.EITHER) : null;
        ready.add(
            CellRow.of(
                row.line(),
                new Object[] {
                  whole,
                  clocked ? time + " " + row.text(0) : time,
                  amount == null ? row.cell(column) : amount.value()
                }));
      } else if (kind != CellKind.BLANK && kind != CellKind.MISSING && !name.isEmpty()) {
        texts.add(name);
      }
    }
  }

  private static String name(List<String> header, int column) {
    return column >= 0 && column < header.size() ? header.get(column) : "x" + column;
  }

  @Override
  public List<String> names() {
    return List.of("series", "time", "value");
  }
}
