package org.corrwatch.io.table;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.corrwatch.io.DateOrder;
import org.corrwatch.io.internal.cells.ReadOptions;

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
    return with(copy -> copy.timeColumn = name);
  }

  /**
   * Reads long form, in which these columns name a row's series; {@code "none"} reads a wide table.
   */
  public TableOptions withSeriesColumns(List<String> names) {
    return with(copy -> copy.seriesColumns = List.copyOf(names));
  }

  /**
   * Reads a table that has a line for each unit, such as a machine, and time. This column names the
   * unit, and each variable is called "unit › name".
   */
  public TableOptions withUnitColumn(String name) {
    return with(copy -> copy.unitColumn = name);
  }

  /** Reads long form, with the values in the columns that match. */
  public TableOptions withValueColumns(List<String> patterns) {
    return with(copy -> copy.valueColumns = List.copyOf(patterns));
  }

  /** Keeps only the variables that match; {@code *} and {@code ?} are wildcards. */
  public TableOptions withColumns(List<String> patterns) {
    return with(copy -> copy.columns = List.copyOf(patterns));
  }

  /** Leaves out the variables and columns that match. */
  public TableOptions withExclude(List<String> patterns) {
    return with(copy -> copy.exclude = List.copyOf(patterns));
  }

  /**
   * Reads these texts and numbers as missing, and guesses no marker such as -999 or status word.
   */
  public TableOptions withMissing(List<String> markers) {
    return with(copy -> copy.missing = List.copyOf(markers));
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
    return with(copy -> copy.separator = mark);
  }

  /** Sets the decimal mark, a point or a comma. */
  public TableOptions withDecimal(char mark) {
    require(mark == '.' || mark == ',', "--decimal must be . or ,");
    return with(copy -> copy.decimal = mark);
  }

  /** Decodes text with this character set. */
  public TableOptions withEncoding(Charset charset) {
    return with(copy -> copy.encoding = charset);
  }

  /** Ignores this many lines at the top. */
  public TableOptions withSkipLines(int lines) {
    require(lines >= 0, "--skip-lines must be 0 or more");
    return with(copy -> copy.skipLines = lines);
  }

  /** Takes the first rows that are not empty as the header; 0 means that there is none. */
  public TableOptions withHeaderRows(int rows) {
    require(rows >= 0 && rows <= 100, "--header-rows must be from 0 to 100");
    return with(copy -> copy.headerRows = rows);
  }

  /** Says what a date such as 01/02/2024 means. */
  public TableOptions withDateOrder(DateOrder order) {
    return with(copy -> copy.dateOrder = order);
  }

  /** Reads this one of several tables in a file, counted from 1. */
  public TableOptions withTable(int number) {
    require(number >= 1, "--table counts from 1");
    return with(copy -> copy.table = number);
  }

  /** Reads this sheet of a workbook, given by name or by number from 1. */
  public TableOptions withSheet(String name) {
    return with(copy -> copy.sheet = name);
  }

  /** Averages the values within each step of time into one row. */
  public TableOptions withStep(Duration length) {
    require(
        length.compareTo(Duration.ofNanos(1000)) >= 0 && length.toDays() < 100_000,
        "--step must be from a microsecond to 100,000 days");
    return with(copy -> copy.step = length);
  }

  /** Sorts the rows by time, in a temporary file if they are many. */
  public TableOptions withSort(boolean on) {
    return with(copy -> copy.sort = on);
  }

  /** Skips and counts the rows that cannot be read, instead of failing at the first. */
  public TableOptions withSkipBadRows(boolean on) {
    return with(copy -> copy.skipBadRows = on);
  }

  /**
   * Says that the file may still be written to and will be read again. What may be incomplete is
   * then left for the next reading: a last line with no line end, and the last instant of a pivoted
   * or aligned table. A guess that later rows could overturn is refused.
   */
  public TableOptions withGrowing(boolean on) {
    return with(copy -> copy.growing = on);
  }

  /**
   * Takes cells as they are written: no number or word is guessed to mark a missing value, no
   * column of numbers beside the time to be bookkeeping or a flag, no reading to be bad, and no two
   * labels to be the same.
   */
  public TableOptions withLiteral(boolean on) {
    return with(copy -> copy.literal = on);
  }

  private TableOptions with(Consumer<ReadOptions> change) {
    ReadOptions copy = values.copy();
    change.accept(copy);
    return new TableOptions(copy);
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }
}
