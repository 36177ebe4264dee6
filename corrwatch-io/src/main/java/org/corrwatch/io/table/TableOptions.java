package org.corrwatch.io.table;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import org.corrwatch.io.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * What to assume about a table instead of guessing it. Immutable: each {@code with} method returns
 * a changed copy, or throws {@link IllegalArgumentException} for a value out of range.
 */
public final class TableOptions {
  @Nullable String timeColumn;
  List<String> seriesColumns = List.of();
  List<String> valueColumns = List.of();
  List<String> columns = List.of();
  List<String> exclude = List.of();
  List<String> missing = List.of();
  @Nullable Character separator;
  @Nullable Character decimal;
  @Nullable Charset encoding;
  int skipLines;
  @Nullable Integer headerRows;
  @Nullable DateOrder dateOrder;
  int table = 1;
  @Nullable String sheet;
  @Nullable Duration step;
  boolean sort;
  boolean skipBadRows;
  boolean growing;

  private TableOptions() {}

  /** Returns the options under which everything is guessed. */
  public static TableOptions defaults() {
    return new TableOptions();
  }

  /** Takes times from this column, or from none for {@code "none"}. */
  public TableOptions withTimeColumn(String name) {
    TableOptions copy = copy();
    copy.timeColumn = name;
    return copy;
  }

  /** Reads long form, in which these columns name a row's series. */
  public TableOptions withSeriesColumns(List<String> names) {
    TableOptions copy = copy();
    copy.seriesColumns = List.copyOf(names);
    return copy;
  }

  /** Reads long form, with the values in the columns that match. */
  public TableOptions withValueColumns(List<String> patterns) {
    TableOptions copy = copy();
    copy.valueColumns = List.copyOf(patterns);
    return copy;
  }

  /** Keeps only the variables that match; {@code *} and {@code ?} are wildcards. */
  public TableOptions withColumns(List<String> patterns) {
    TableOptions copy = copy();
    copy.columns = List.copyOf(patterns);
    return copy;
  }

  /** Leaves out the variables and columns that match. */
  public TableOptions withExclude(List<String> patterns) {
    TableOptions copy = copy();
    copy.exclude = List.copyOf(patterns);
    return copy;
  }

  /** Reads these texts and numbers as missing, and guesses no marker such as -999. */
  public TableOptions withMissing(List<String> markers) {
    TableOptions copy = copy();
    copy.missing = List.copyOf(markers);
    return copy;
  }

  /** Splits lines at this ASCII character; a space stands for any run of blanks. */
  public TableOptions withSeparator(char mark) {
    require(
        mark < 128
            && mark != '"'
            && mark != '\n'
            && mark != '\r'
            && !Character.isLetterOrDigit(mark),
        "--separator must be an ASCII mark, tab or space");
    TableOptions copy = copy();
    copy.separator = mark;
    return copy;
  }

  /** Sets the decimal mark, a point or a comma. */
  public TableOptions withDecimal(char mark) {
    require(mark == '.' || mark == ',', "--decimal must be . or ,");
    TableOptions copy = copy();
    copy.decimal = mark;
    return copy;
  }

  /** Decodes text that has no byte-order mark with this character set. */
  public TableOptions withEncoding(Charset charset) {
    TableOptions copy = copy();
    copy.encoding = charset;
    return copy;
  }

  /** Ignores this many lines at the top. */
  public TableOptions withSkipLines(int lines) {
    require(lines >= 0, "--skip-lines must be 0 or more");
    TableOptions copy = copy();
    copy.skipLines = lines;
    return copy;
  }

  /** Takes the first rows that are not empty as the header; 0 means that there is none. */
  public TableOptions withHeaderRows(int rows) {
    require(rows >= 0 && rows <= 100, "--header-rows must be from 0 to 100");
    TableOptions copy = copy();
    copy.headerRows = rows;
    return copy;
  }

  /** Says what a date such as 01/02/2024 means. */
  public TableOptions withDateOrder(DateOrder order) {
    TableOptions copy = copy();
    copy.dateOrder = order;
    return copy;
  }

  /** Reads this one of several tables in a file, counted from 1. */
  public TableOptions withTable(int number) {
    require(number >= 1, "--table counts from 1");
    TableOptions copy = copy();
    copy.table = number;
    return copy;
  }

  /** Reads this sheet of a workbook, given by name or by number from 1. */
  public TableOptions withSheet(String name) {
    TableOptions copy = copy();
    copy.sheet = name;
    return copy;
  }

  /** Averages the values within each step of time into one row. */
  public TableOptions withStep(Duration length) {
    require(
        length.compareTo(Duration.ofNanos(1000)) >= 0 && length.toDays() < 100_000,
        "--step must be from a microsecond to 100,000 days");
    TableOptions copy = copy();
    copy.step = length;
    return copy;
  }

  /** Sorts the rows by time, which holds them all in memory. */
  public TableOptions withSort(boolean on) {
    TableOptions copy = copy();
    copy.sort = on;
    return copy;
  }

  /** Skips and counts the rows that cannot be read, instead of failing at the first. */
  public TableOptions withSkipBadRows(boolean on) {
    TableOptions copy = copy();
    copy.skipBadRows = on;
    return copy;
  }

  /**
   * Says that the file may still be written to and will be read again. What may be incomplete is
   * then left for the next reading: a last line with no line end, and the last instant of a pivoted
   * or aligned table. A guess that later rows could overturn is refused.
   */
  public TableOptions withGrowing(boolean on) {
    TableOptions copy = copy();
    copy.growing = on;
    return copy;
  }

  private TableOptions copy() {
    TableOptions copy = new TableOptions();
    copy.timeColumn = timeColumn;
    copy.seriesColumns = seriesColumns;
    copy.valueColumns = valueColumns;
    copy.columns = columns;
    copy.exclude = exclude;
    copy.missing = missing;
    copy.separator = separator;
    copy.decimal = decimal;
    copy.encoding = encoding;
    copy.skipLines = skipLines;
    copy.headerRows = headerRows;
    copy.dateOrder = dateOrder;
    copy.table = table;
    copy.sheet = sheet;
    copy.step = step;
    copy.sort = sort;
    copy.skipBadRows = skipBadRows;
    copy.growing = growing;
    return copy;
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }
}
