package org.corrwatch.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.cells.Hints;
import org.corrwatch.io.internal.cells.Limits;
import org.corrwatch.io.internal.cells.Log;
import org.corrwatch.io.internal.cells.NpyArray;
import org.corrwatch.io.internal.cells.Source;
import org.jspecify.annotations.Nullable;

/**
 * Opens tables as people save them: delimited text in any common dialect, .xlsx, Parquet, .npy,
 * JSON Lines and Prometheus replies, plain or in gzip. The format is told from the content.
 *
 * <p>Input that cannot be used gives an {@link InputException}, on opening or at the faulty row. A
 * table that opens has at least two variables. Given more than one worker, it parses text ahead on
 * threads of its own, which end when it is closed.
 */
public final class Tables {
  private Tables() {}

  /** Opens a file, a named pipe, or a folder of Parquet parts. */
  public static Table open(Path file, TableOptions options, Workers workers) throws IOException {
    return open(file, null, file.toString(), options, workers);
  }

  /**
   * Opens a stream, which messages call {@code name}, and which is closed with the table. From the
   * fourth row on, a wide table in time order gives each row as soon as its line is complete.
   */
  public static Table open(InputStream in, String name, TableOptions options, Workers workers)
      throws IOException {
    return open(null, in, name, options, workers);
  }

  /**
   * Counts a file's rows, up to {@code atMost}. That is also the answer for a named pipe, which
   * counting would use up.
   */
  public static long countRows(Path file, TableOptions options, long atMost) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
      return atMost;
    }
    try (Table table = open(file, options, Workers.single())) {
      if (table instanceof ArrayTable array) {
        return Math.min(array.rows(), atMost);
      }
      long rows = 0;
      while (rows < atMost && table.next()) {
        rows++;
      }
      return rows;
    }
  }

  private static Table open(
      @Nullable Path file,
      @Nullable InputStream in,
      String name,
      TableOptions options,
      Workers workers)
      throws IOException {
    Log log = new Log(name);
    Hints hints =
        new Hints(
            options.separator,
            options.encoding,
            options.sheet,
            options.skipLines,
            options.growing,
            workers.threads());
    Source source = new Source(hints, log);
    Cursor table = null;
    try {
      if (file != null) {
        source.open(file);
      } else if (in != null) {
        source.open(in);
      }
      NpyArray array = source.array();
      table =
          checked(array != null ? ArrayTable.of(array, options, log) : shape(source, options, log));
      table.source = source;
      return table;
    } catch (OutOfMemoryError e) {
      // Widths are checked before they are allocated, but not what a library makes of one cell.
      throw new InputException(Limits.needs(name + ": reading it", 4.0 * Limits.heap()), e);
    } finally {
      if (table == null) {
        source.close();
      }
    }
  }

  /** The step that all formats of cells share: it finds the header, the time and the shape. */
  private static Cursor shape(Source source, TableOptions options, Log log) throws IOException {
    RowQueue queue = new RowQueue(source.rows());
    Sections sections = new Sections(queue, source.isRepeatable(), options, log);
    Sample sample = new Sample(queue, options, log);
    if (sample.data.isEmpty()) {
      throw log.refuse(
          (sample.above.isEmpty() ? "it has no rows" : "no rows of numbers were found in it")
              + ". A table of at least 2 variables and one batch of rows is needed"
              + (sample.above.size() > 2
                  ? "; if it is one, set --separator or --skip-lines."
                  : "."));
    }
    Layout layout = new Layout(sample, queue, source, options, log);
    layout.checkTimeOptions(options, log);
    SeriesKey key = new SeriesKey(layout, source, options, log);
    if (key.columns.isEmpty() && options.valueColumns.isEmpty()) {
      return WideTable.of(layout, key.suspects, queue, sections, options, log);
    }
    if (key.columns.isEmpty()) {
      throw log.refuse(
          "--value-column is for long form, but no column names the series. Pass --series-column,"
              + " or choose among the columns of a wide table with --columns.");
    }
    Cursor table = PivotedTable.of(layout, key.columns, queue, options, log);
    sections.tell();
    return table;
  }

  private static Cursor checked(Cursor table) throws InputException {
    List<String> variables = table.variables();
    if (variables.size() >= 2) {
      return table;
    }
    List<String> notices = table.takeNotices();
    throw table.log.refuse(
        (variables.isEmpty()
                ? "it has no variables"
                : "it has only the variable " + Log.some(variables))
            + ", and a correlation needs at least 2. "
            + (notices.isEmpty()
                ? "Each variable needs a column of numbers."
                : String.join(" ", notices)));
  }
}
