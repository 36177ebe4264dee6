package org.corrwatch.io.table;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import org.corrwatch.io.DateOrder;
import org.corrwatch.io.internal.layout.ReadOptions;

/**
 * What to assume about a table instead of guessing it. Immutable: each {@code with} method returns
 * a changed copy, or throws {@link IllegalArgumentException} for a value out of range.
 */
public final class TableOptions {
  final ReadOptions values;

  private TableOptions(ReadOptions values) {
    this.values = values;
  }

  /** Returns the options under which everything is guessed. */
  public static TableOptions defaults() {
    return new TableOptions(new ReadOptions());
  }

  /**
   * Takes times from this column, from several that are listed with commas, or from {@code "none"}.
   */
  public TableOptions withTimeColumn(String name) {
    ReadOptions copy = values.copy();
    copy.timeColumn = name;
    return new TableOptions(copy);
  }

  /**
   * Reads long form, in which these columns name a row's series; {@code "none"} reads a wide table.
   */
  public TableOptions withSeriesColumns(List<String> names) {
    ReadOptions copy = values.copy();
    copy.seriesColumns = List.copyOf(names);
    return new TableOptions(copy);
  }

  /** Reads long form, with the values in the columns that match. */
  public TableOptions withValueColumns(List<String> patterns) {
    ReadOptions copy = values.copy();
    copy.valueColumns = List.copyOf(patterns);
    return new TableOptions(copy);
  }

  /** Keeps only the variables that match; {@code *} and {@code ?} are wildcards. */
  public TableOptions withColumns(List<String> patterns) {
    ReadOptions copy = values.copy();
    copy.columns = List.copyOf(patterns);
    return new TableOptions(copy);
  }

  /** Leaves out the variables and columns that match. */
  public TableOptions withExclude(List<String> patterns) {
    ReadOptions copy = values.copy();
    copy.exclude = List.copyOf(patterns);
    return new TableOptions(copy);
  }

  /**
   * Reads these texts and numbers as missing, and guesses no marker such as -999 or status word.
   */
  public TableOptions withMissing(List<String> markers) {
    ReadOptions copy = values.copy();
    copy.missing = List.copyOf(markers);
    return new TableOptions(copy);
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
    ReadOptions copy = values.copy();
    copy.separator = mark;
    return new TableOptions(copy);
  }

  /** Sets the decimal mark, a point or a comma. */
  public TableOptions withDecimal(char mark) {
    require(mark == '.' || mark == ',', "--decimal must be . or ,");
    ReadOptions copy = values.copy();
    copy.decimal = mark;
    return new TableOptions(copy);
  }

  /** Decodes text that has no byte-order mark with this character set. */
  public TableOptions withEncoding(Charset charset) {
    ReadOptions copy = values.copy();
    copy.encoding = charset;
    return new TableOptions(copy);
  }

  /** Ignores this many lines at the top. */
  public TableOptions withSkipLines(int lines) {
    require(lines >= 0, "--skip-lines must be 0 or more");
    ReadOptions copy = values.copy();
    copy.skipLines = lines;
    return new TableOptions(copy);
  }

  /** Takes the first rows that are not empty as the header; 0 means that there is none. */
  public TableOptions withHeaderRows(int rows) {
    require(rows >= 0 && rows <= 100, "--header-rows must be from 0 to 100");
    ReadOptions copy = values.copy();
    copy.headerRows = rows;
    return new TableOptions(copy);
  }

  /** Says what a date such as 01/02/2024 means. */
  public TableOptions withDateOrder(DateOrder order) {
    ReadOptions copy = values.copy();
    copy.dateOrder = order;
    return new TableOptions(copy);
  }

  /** Reads this one of several tables in a file, counted from 1. */
  public TableOptions withTable(int number) {
    require(number >= 1, "--table counts from 1");
    ReadOptions copy = values.copy();
    copy.table = number;
    return new TableOptions(copy);
  }

  /** Reads this sheet of a workbook, given by name or by number from 1. */
  public TableOptions withSheet(String name) {
    ReadOptions copy = values.copy();
    copy.sheet = name;
    return new TableOptions(copy);
  }

  /** Averages the values within each step of time into one row. */
  public TableOptions withStep(Duration length) {
    require(
        length.compareTo(Duration.ofNanos(1000)) >= 0 && length.toDays() < 100_000,
        "--step must be from a microsecond to 100,000 days");
    ReadOptions copy = values.copy();
    copy.step = length;
    return new TableOptions(copy);
  }

  /** Sorts the rows by time, in a temporary file if they are many. */
  public TableOptions withSort(boolean on) {
    ReadOptions copy = values.copy();
    copy.sort = on;
    return new TableOptions(copy);
  }

  /** Skips and counts the rows that cannot be read, instead of failing at the first. */
  public TableOptions withSkipBadRows(boolean on) {
    ReadOptions copy = values.copy();
    copy.skipBadRows = on;
    return new TableOptions(copy);
  }

  /**
   * Says that the file may still be written to and will be read again. What may be incomplete is
   * then left for the next reading: a last line with no line end, and the last instant of a pivoted
   * or aligned table. A guess that later rows could overturn is refused.
   */
  public TableOptions withGrowing(boolean on) {
    ReadOptions copy = values.copy();
    copy.growing = on;
    return new TableOptions(copy);
  }

  /**
   * Takes cells as they are written: no number or word is guessed to mark a missing value, no
   * column of numbers beside the time to be bookkeeping or a flag, and no two labels to be the
   * same.
   */
  public TableOptions withLiteral(boolean on) {
    ReadOptions copy = values.copy();
    copy.literal = on;
    return new TableOptions(copy);
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }
}
