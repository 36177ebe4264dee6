package org.corrwatch.io.internal.layout;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.cells.InputSource;
import org.corrwatch.io.internal.cells.Limits;
import org.corrwatch.io.internal.cells.NpyArray;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.header.FirstRows;
import org.corrwatch.io.internal.layout.records.RecordFinder;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.layout.roles.SeriesKey;
import org.corrwatch.io.internal.layout.roles.TableLayout;
import org.corrwatch.io.internal.layout.shape.ArrayTable;
import org.corrwatch.io.internal.layout.shape.LongForm;
import org.corrwatch.io.internal.layout.shape.RowCursor;
import org.corrwatch.io.internal.layout.shape.SideBySide;
import org.corrwatch.io.internal.layout.shape.WideTable;
import org.corrwatch.io.internal.layout.values.OtherTables;
import org.jspecify.annotations.Nullable;

/** Takes an input from its bytes to rows of numbers in time order. */
public final class TableOpener {

  private TableOpener() {}

  /** Opens {@code file}, or else {@code in}. */
  public static RowCursor open(
      @Nullable Path file,
      @Nullable InputStream in,
      String name,
      ReadOptions given,
      Workers workers)
      throws IOException {
    ReadLog log = new ReadLog(name);
    ReadOptions options = given.copy();
    options.workers = workers;
    InputSource source = new InputSource(options, log);
    RowCursor table = null;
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
  private static RowCursor shape(InputSource source, ReadOptions options, ReadLog log)
      throws IOException {
    RowQueue queue = RecordFinder.of(source, options, log);
    OtherTables sections = new OtherTables(queue, options, log);
    FirstRows sample = sections.choose();
    if (sample.data.isEmpty()) {
      throw log.refuse(
          "%s. A table of at least 2 variables and one batch of rows is needed%s",
          sample.above.isEmpty() ? "it has no rows" : "no rows of numbers were found in it",
          sample.above.size() > 2 ? "; if it is one, set --separator or --skip-lines." : ".");
    }
    TableLayout layout = new TableLayout(sample, queue, options, log);
    layout.checkTimeOptions(options, log);
    RowCursor table =
        layout.ownTimes.isEmpty() || options.unitColumn != null
            ? wideOrLong(layout, source, queue, sections, options, log)
            : SideBySide.read(layout, source, queue, options, log);
    table.roles = layout.roles;
    return table;
  }

  private static RowCursor wideOrLong(
      TableLayout layout,
      InputSource source,
      RowQueue queue,
      OtherTables sections,
      ReadOptions options,
      ReadLog log)
      throws IOException {
    SeriesKey key = new SeriesKey(layout, queue, options, log);
    layout.roles.settle(key);
    boolean wide = key.columns.isEmpty() && key.unit < 0;
    if (wide && options.valueColumns.isEmpty()) {
      return WideTable.of(layout, key.suspects, source, queue, sections, options, log);
    }
    if (wide) {
      throw log.refuse(
          "--value-column is for long form, but no column names the series. Pass --series-column,"
              + " or choose among the columns of a wide table with --columns.");
    }
    RowCursor table = LongForm.read(layout, key, source, queue, options, log);
    sections.tell();
    return table;
  }

  private static RowCursor checked(RowCursor table) throws InputException {
    List<String> variables = table.variables();
    if (variables.size() >= 2) {
      return table;
    }
    List<String> notices = table.log.takeNotices();
    throw table.log.refuse(
        "%s, and a correlation needs at least 2. %s",
        variables.isEmpty()
            ? "it has no variables"
            : "it has only the variable " + ReadLog.some(variables),
        notices.isEmpty() ? "Each variable needs a column of numbers." : String.join(" ", notices));
  }
}
