package org.corrwatch.cli;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.DateOrder;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.spelling.Durations;
import org.corrwatch.io.table.Table;
import org.corrwatch.io.table.TableOptions;
import org.corrwatch.io.table.Tables;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The file that a command reads, and the options that settle what would be guessed about it. */
final class TableArguments {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description =
          "CSV, TSV, .xlsx, Parquet (a file or a folder), .npy, JSON Lines or a Prometheus reply; - for standard input.")
  private String file;

  @Option(
      names = "--columns",
      paramLabel = "NAMES",
      description = "Keep only these variables, such as a,b or '*Close'.")
  private List<String> columns = new ArrayList<>();

  @Option(names = "--exclude", paramLabel = "NAMES", description = "Leave these variables out.")
  private List<String> exclude = new ArrayList<>();

  @Option(
      names = "--time-column",
      paramLabel = "NAME",
      description = "The column of times, several such as date,clock, or none.")
  private @Nullable String timeColumn;

  @Option(
      names = "--series-column",
      paramLabel = "NAMES",
      description = "In long form, the columns that name a row's series; none for a wide table.")
  private List<String> seriesColumns = new ArrayList<>();

  @Option(
      names = "--value-column",
      paramLabel = "NAMES",
      description = "In long form, the columns of values.")
  private List<String> valueColumns = new ArrayList<>();

  @Option(
      names = "--step",
      paramLabel = "DURATION",
      description = "Average the values of each step, such as 15s or 1h, into one row.")
  private @Nullable String step;

  @Option(names = "--sort", description = "Sort the rows by time.")
  private boolean sort;

  @Option(
      names = "--missing",
      paramLabel = "TEXT",
      description = "A text or number that marks a missing value. May be repeated.")
  private List<String> missing = new ArrayList<>();

  @Option(
      names = "--literal",
      description =
          "Guess no missing-value markers, status words, record numbers, flags or misspelled labels.")
  private boolean literal;

  @Option(names = "--skip-bad-rows", description = "Skip and count rows that cannot be read.")
  private boolean skipBadRows;

  @Option(names = "--table", paramLabel = "N", description = "Which of several tables in the file.")
  private @Nullable Integer table;

  @Option(names = "--sheet", paramLabel = "NAME", description = "Which sheet, by name or number.")
  private @Nullable String sheet;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy|ymd",
      description = "Whether the day or the month comes first in 01/02/2024.")
  private @Nullable DateOrder dateOrder;

  @Option(
      names = "--separator",
      paramLabel = "MARK",
      description = "What separates cells: a character, tab or space.")
  private @Nullable String separator;

  @Option(names = "--decimal", paramLabel = "MARK", description = "The decimal mark: . or ,")
  private @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The character set, such as windows-1252.")
  private @Nullable String encoding;

  @Option(names = "--skip-lines", paramLabel = "N", description = "Ignore the first N lines.")
  private int skipLines;

  @Option(
      names = "--header-rows",
      paramLabel = "N",
      description = "Rows in the header; 0 for none.")
  private @Nullable Integer headerRows;

  private @Nullable String unitColumn;

  /** Has the table read as a fleet's, unless the column is null. */
  void splitBy(@Nullable String column) {
    unitColumn = column;
  }

  boolean isStandardInput() {
    return file.equals("-");
  }

  /** Returns what messages call the input. */
  String name() {
    return isStandardInput() ? "standard input" : file;
  }

  /** Returns what a report calls the input. Reports get passed around, so it shows no directory. */
  String title() throws InputException {
    return isStandardInput() ? name() : String.valueOf(path().getFileName());
  }

  Table open(Workers workers) throws IOException {
    return open(workers, false);
  }

  /** Opens the table; for {@code growing}, see {@link TableOptions#withGrowing}. */
  Table open(Workers workers, boolean growing) throws IOException {
    TableOptions options = options().withGrowing(growing);
    return isStandardInput()
        ? Tables.open(System.in, name(), options, workers)
        : Tables.open(path(), options, workers);
  }

  Path path() throws InputException {
    try {
      return Path.of(file);
    } catch (InvalidPathException e) {
      throw new InputException(file + " cannot be a file's name here: " + e.getReason(), e);
    }
  }

  TableOptions options() throws InputException {
    try {
      TableOptions options =
          TableOptions.defaults()
              .withColumns(columns)
              .withExclude(exclude)
              .withSeriesColumns(seriesColumns)
              .withValueColumns(valueColumns)
              .withMissing(missing)
              .withSort(sort)
              .withSkipBadRows(skipBadRows)
              .withLiteral(literal)
              .withSkipLines(skipLines);
      options = unitColumn == null ? options : options.withUnitColumn(unitColumn);
      options = table == null ? options : options.withTable(table);
      options = timeColumn == null ? options : options.withTimeColumn(timeColumn);
      options = step == null ? options : options.withStep(Durations.parse(step));
      options = sheet == null ? options : options.withSheet(sheet);
      options = dateOrder == null ? options : options.withDateOrder(dateOrder);
      options = separator == null ? options : options.withSeparator(mark("--separator", separator));
      options = decimal == null ? options : options.withDecimal(mark("--decimal", decimal));
      options = encoding == null ? options : options.withEncoding(charset(encoding));
      return headerRows == null ? options : options.withHeaderRows(headerRows);
    } catch (IllegalArgumentException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  private static char mark(String option, String text) throws InputException {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      case "comma" -> ',';
      case "point" -> '.';
      case "semicolon" -> ';';
      default -> {
        if (text.length() != 1) {
          throw new InputException(option + " takes one character, not '" + text + "'");
        }
        yield text.charAt(0);
      }
    };
  }

  private static Charset charset(String name) throws InputException {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "--encoding '" + name + "' is unknown; try UTF-8, UTF-16 or windows-1252", e);
    }
  }
}
