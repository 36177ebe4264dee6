package org.corrwatch.io.internal.cells;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.Clocks;
import org.corrwatch.io.internal.spelling.Stamp;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx workbook. */
final class SheetRows implements CellRows {
  private static final int DAYS_TO_1904 = 1462;

  /** What a number format makes of a number. */
  private enum Shown {
    NUMBER,
    DATE,
    CLOCK
  }

  private final ReadLog log;
  private final ReadableWorkbook workbook;
  private final Map<String, Shown> formats = new HashMap<>();
  private Stream<org.dhatim.fastexcel.reader.Row> stream = Stream.empty();
  private Iterator<org.dhatim.fastexcel.reader.Row> rows = Collections.emptyIterator();
  private String sheetName = "";
  private @Nullable CellRow waiting;
  private long line;

  private SheetRows(ReadableWorkbook workbook, ReadLog log) {
    this.workbook = workbook;
    this.log = log;
  }

  static CellRows open(Path file, ReadOptions options, ReadLog log) throws IOException {
    SheetRows rows = null;
    try {
      rows =
          new SheetRows(new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true)), log);
      rows.start(rows.choose(options.sheet));
      while (rows.line < options.skipLines && rows.next() != null) {
        log.skip("lines skipped as asked", 1);
      }
      return rows;
    } catch (IOException | RuntimeException e) {
      if (rows != null) {
        rows.close();
      }
      throw e instanceof InputException refusal ? refusal : log.damaged("workbook", e);
    }
  }

  private Sheet choose(@Nullable String wanted) throws IOException {
    List<Sheet> sheets = workbook.getSheets().toList();
    List<String> names = new ArrayList<>(sheets.stream().map(Sheet::getName).toList());
    if (wanted != null) {
      return sheets.stream()
          .filter(sheet -> sheet.getName().equalsIgnoreCase(wanted))
          .findFirst()
          .or(() -> sheets.stream().filter(s -> wanted.equals("" + (s.getIndex() + 1))).findFirst())
          .orElseThrow(
              () ->
                  log.refuse(
                      "--sheet %s is none of %s.", CellRow.quote(wanted), ReadLog.some(names)));
    }
    Sheet chosen = sheets.get(0);
    for (int i = 0; i < sheets.size() && sheets.size() > 1; i++) {
      if (sheets.get(i).getVisibility() == SheetVisibility.VISIBLE && holdsNumbers(sheets.get(i))) {
        chosen = sheets.get(i);
        break;
      }
    }
    names.remove(chosen.getName());
    if (!names.isEmpty()) {
      log.notice(
          "Read the sheet %s. The workbook also has %s; choose with --sheet.",
          CellRow.quote(chosen.getName()), ReadLog.some(names));
    }
    return chosen;
  }

  /** Tells a table from a cover sheet or notes. */
  private boolean holdsNumbers(Sheet sheet) throws IOException {
    start(sheet);
    int found = 0;
    for (CellRow row; found < 4 && line < 1000 && (row = next()) != null; ) {
      int values = 0;
      for (int column = 0; column < row.size(); column++) {
        values += CellKind.of(row.cell(column)).isValue() ? 1 : 0;
      }
      found += values >= 2 ? 1 : 0;
    }
    return found == 4;
  }

  private void start(Sheet sheet) throws IOException {
    stream.close();
    stream = sheet.openStream();
    rows = stream.iterator();
    sheetName = sheet.getName();
    waiting = null;
    line = 0;
  }

  /** A sheet stores no empty rows, but they part a title from a header, so they are given too. */
  @Override
  public @Nullable CellRow next() throws IOException {
    try {
      if (waiting == null && rows.hasNext()) {
        org.dhatim.fastexcel.reader.Row stored = rows.next();
        Object[] cells = new Object[stored.getCellCount()];
        for (int column = 0; column < cells.length; column++) {
          cells[column] = value(stored.getCell(column));
        }
        waiting = CellRow.of(stored.getRowNum(), cells);
      }
    } catch (RuntimeException e) {
      throw log.damaged("workbook", e);
    }
    CellRow row = waiting;
    if (row != null && ++line < Math.min(row.line(), 1 << 20)) {
      return CellRow.of(line, new Object[0]);
    }
    waiting = null;
    return row;
  }

  private Object value(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() instanceof BigDecimal number) {
      double days = number.doubleValue();
      Shown shown = days < 0 || days > 1e6 ? Shown.NUMBER : shown(cell);
      if (shown == Shown.NUMBER) {
        return days;
      }
      // A clock that is filled down past midnight goes on to 1 and more.
      return days < (shown == Shown.CLOCK ? 1000 : 1)
          ? Clocks.format(Duration.ofMillis(Math.round(days * 86_400_000)))
          : Stamp.ofSerial(days + (workbook.isDate1904() ? DAYS_TO_1904 : 0));
    }
    Object held = cell.getValue() != null ? cell.getValue() : cell.getRawValue();
    String text = held == null ? "" : held.toString();
    return TextRow.trim(text, 0, text.length());
  }

  private Shown shown(Cell cell) {
    int id = cell.getDataFormatId() == null ? 0 : cell.getDataFormatId();
    String format = cell.getDataFormatString();
    if (format != null) {
      return formats.computeIfAbsent(format, SheetRows::shown);
    }
    // The built-in formats, Western and East Asian.
    boolean date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    return id >= 18 && id <= 21 ? Shown.CLOCK : date ? Shown.DATE : Shown.NUMBER;
  }

  /** A duration, as [h]:mm shows, stays a number: it may be a variable. */
  private static Shown shown(String format) {
    String letters =
        format.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "");
    if (format.contains("[h") || !letters.matches(".*[ydh].*")) {
      return Shown.NUMBER;
    }
    return letters.matches(".*[yd].*") ? Shown.DATE : Shown.CLOCK;
  }

  @Override
  public String format() {
    return "Excel workbook, sheet " + CellRow.quote(sheetName);
  }

  @Override
  public double progress() {
    return Double.NaN;
  }

  @Override
  public void close() throws IOException {
    stream.close();
    workbook.close();
  }
}
