package org.corrwatch.io.internal.layout.records;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.Limits;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.Numbers;
import org.corrwatch.io.internal.spelling.NumericTime;
import org.jspecify.annotations.Nullable;

/** A table with its times across the columns and a series in each row, held whole and turned. */
final class Turned extends Reshaped {
  private static final int LEAST_TIMES = 8;

  /** A total differs from the sum by rounding, which is less than this share of how it moves. */
  private static final double ROUNDING = 0.02;

  private final int[] columns;
  private final List<String> times = new ArrayList<>();
  private final List<CellRow> series = new ArrayList<>();
  private final List<String> names = new ArrayList<>(List.of("time"));
  private int given;

  /** Returns the table turned, or null if it is not of this kind. */
  static @Nullable Turned of(RowQueue lines, List<CellRow> top, ReadOptions options, ReadLog log)
      throws IOException {
    List<CellRow> rows = new ArrayList<>(top);
    List<String> given = lines.rows.names();
    if (given != null) {
      rows.add(0, CellRow.of(0, given.toArray()));
    }
    for (int i = 0; i < (given == null ? rows.size() - 2 : 1); i++) {
      int[] columns = timeColumns(rows.get(i));
      if (columns.length > 0) {
        return holdSeries(rows.subList(i + 1, rows.size()), columns)
            ? new Turned(lines, rows.get(i), columns, options, log)
            : null;
      }
    }
    return null;
  }

  /** Returns the columns of a header that are different times, if nearly all but the first are. */
  private static int[] timeColumns(CellRow row) {
    int extent = row.extent();
    if (extent < LEAST_TIMES || (time(row, extent - 2) == null && time(row, extent - 3) == null)) {
      return new int[0];
    }
    Set<String> seen = new HashSet<>();
    int[] columns =
        IntStream.range(0, extent)
            .filter(column -> time(row, column) != null && seen.add(row.text(column)))
            .toArray();
    long others =
        IntStream.range(0, extent).filter(column -> CellKind.of(row.cell(column)).isValue()).count()
            - columns.length;
    // Readings may lie among the years too, but not in order.
    double[] years =
        Arrays.stream(columns)
            .mapToDouble(column -> Numbers.POINT.parse(row.text(column)))
            .filter(Double::isFinite)
            .toArray();
    long rises = IntStream.range(1, years.length).filter(i -> years[i] > years[i - 1]).count();
    return columns.length >= LEAST_TIMES && others <= 0 && (rises == 0 || rises == years.length - 1)
        ? columns
        : new int[0];
  }

  /**
   * Returns the time that heads a column, or null. A year may be written X1960 or 1960 [YR1960].
   */
  private static @Nullable String time(CellRow row, int column) {
    String text = row.text(column);
    CellKind kind = CellKind.of(row.cell(column));
    String bare =
        kind == CellKind.TEXT && text.length() > 4
            ? text.replaceFirst("^[XYF](?=\\d{4}$)| \\[.*]$", "")
            : text;
    boolean digits =
        bare.length() >= 4
            && Numbers.digits(bare, 0) == bare.length()
            && bare.compareTo("17") > 0
            && bare.compareTo("2101") < 0;
    return kind == CellKind.TIME
            || kind == CellKind.CLOCK
            || (digits && NumericTime.DIGITS.parse(bare) != null)
        ? bare
        : null;
  }

  /** Rows that have times of their own are no series, whatever their columns are called. */
  private static boolean holdSeries(List<CellRow> below, int[] columns) {
    int series = 0;
    Set<String> times = new HashSet<>();
    for (CellRow row : below.subList(0, Math.min(below.size(), 20))) {
      ClassifiedRow cells = new ClassifiedRow(row);
      boolean named = false;
      for (int column = 0; column < columns[0]; column++) {
        named |= cells.kind(column) == CellKind.TEXT;
        times.add(column < 2 && !named && time(row, column) != null ? row.text(column) : "");
      }
      series +=
          cells.isData()
                  && timeColumns(row).length == 0
                  && (named || (columns[0] > 0 && below.size() < columns.length))
              ? 1
              : 0;
    }
    return series >= 2 && times.size() <= 2;
  }

  private Turned(RowQueue lines, CellRow header, int[] columns, ReadOptions options, ReadLog log)
      throws IOException {
    super(lines, log);
    this.columns = columns;
    Arrays.stream(columns).forEach(column -> times.add(time(header, column)));
    for (CellRow row; (row = lines.next()) != null; ) {
      CellRow line = row;
      if (row.line() <= header.line() || ClassifiedRow.repeats(row, List.of(header))) {
        log.skip("title lines", row.line() == header.line() ? 0 : 1);
      } else if (timeColumns(row).length > 0
          && !new ClassifiedRow(row).kind(columns[0]).equals(CellKind.NUMBER)) {
        log.notice(
            "Read only the first table. For the next, pass --skip-lines %d.", row.line() - 1);
        break;
      } else if (Arrays.stream(columns)
          .noneMatch(column -> CellKind.of(line.cell(column)).isValue())) {
        log.skip("rows with no numbers", 1);
      } else if (!lines.isRagged()
          && (row.size() <= columns[columns.length - 1] || row.extent() > header.size())) {
        throw log.refuse(
            "%s has %d cells, but the header has %d. Mend it.",
            lines.place(row), row.size(), header.size());
      } else {
        series.add(row);
        Limits.checkHeap(
            log.name() + ": turning it",
            32L * series.size() * columns.length,
            lines.rows.progress());
      }
    }
    log.describe("layout", "times across the columns, a series in each row");
    log.notice(
        "The times stand across the columns, so each row is read as a series. --time-column none reads the table as it stands.");
    names.addAll(labels());
    if (!options.literal && series.size() > 2) {
      dropTotal();
    }
  }

  /** Names each series by the columns on the left that tell it from others, texts first. */
  private List<String> labels() {
    List<String> labels = Collections.nCopies(series.size(), "");
    for (int i = 0; i < 2 * columns[0]; i++) {
      int column = i % columns[0];
      List<String> longer = new ArrayList<>();
      for (CellRow row : series) {
        boolean taken = (CellKind.of(row.cell(column)) == CellKind.NUMBER) == (i >= columns[0]);
        longer.add(
            (labels.get(longer.size()) + " " + (taken ? ColumnNames.tidy(row.text(column)) : ""))
                .strip());
      }
      labels = new HashSet<>(longer).size() > new HashSet<>(labels).size() ? longer : labels;
    }
    return labels;
  }

  /** Leaves out a series that is the sum of all the others. */
  private void dropTotal() {
    double[] sums = new double[columns.length];
    for (CellRow row : series) {
      Arrays.setAll(sums, t -> sums[t] + amount(row, t));
    }
    for (int j = 0; j < series.size(); j++) {
      double error = 0;
      double moves = 0;
      for (int t = 1; t < sums.length; t++) {
        error += Math.abs(2 * amount(series.get(j), t) - sums[t]);
        moves += Math.abs(sums[t] - sums[t - 1]) / 2;
      }
      if (error < ROUNDING * moves) {
        series.remove(j);
        log.notice(
            "%s is the sum of the other rows, and is left out. --literal keeps it.",
            CellRow.quote(names.remove(j + 1)));
        return;
      }
    }
  }

  private double amount(CellRow row, int time) {
    double value = Numbers.EITHER.parse(row.text(columns[time]));
    return Double.isNaN(value) ? 0 : value;
  }

  @Override
  public @Nullable CellRow next() {
    if (given == columns.length) {
      return null;
    }
    Object[] cells = new Object[names.size()];
    Arrays.setAll(cells, j -> j == 0 ? times.get(given) : series.get(j - 1).cell(columns[given]));
    return CellRow.of(columns[given++] + 1L, cells);
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public String unit() {
    return "column";
  }
}
