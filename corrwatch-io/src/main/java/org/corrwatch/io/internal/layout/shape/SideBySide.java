package org.corrwatch.io.internal.layout.shape;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.InputSource;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.layout.roles.ColumnRole;
import org.corrwatch.io.internal.layout.roles.TableLayout;
import org.corrwatch.io.internal.layout.times.Rollover;
import org.corrwatch.io.internal.layout.times.TimeColumn;
import org.corrwatch.io.internal.layout.values.BadRows;
import org.corrwatch.io.internal.layout.values.Flags;
import org.corrwatch.io.internal.layout.values.RowReader;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/** Reads series that stand side by side with {@link OwnTimes}, and joins them by time. */
public final class SideBySide {
  private static final int MAX_NOTES = 1000;

  private final TableLayout layout;
  private final RowQueue queue;
  private final ReadOptions options;
  private final ReadLog log;
  private final RowReader reader;
  private final BadRows badRows;
  private final Flags flags;
  private final SeriesValues seen;
  private final List<Rollover> clocks = new ArrayList<>();

  /** For each time, its first variable; and last, the number of variables. */
  private final int[] starts;

  private final double[] values;
  private final @Nullable Stamp[] stamps;

  private SideBySide(
      TableLayout layout, InputSource source, RowQueue queue, ReadOptions options, ReadLog log) {
    this.layout = layout;
    this.queue = queue;
    this.options = options;
    this.log = log;
    BitSet chosen = layout.roles.with(ColumnRole.VALUE);
    List<TimeColumn> times = layout.ownTimes;
    boolean valuesFirst = chosen.nextSetBit(times.get(times.size() - 1).columns[0]) < 0;
    if (!valuesFirst) {
      chosen.clear(0, times.get(0).columns[0]);
    }
    boolean timesFirst =
        !valuesFirst
            && chosen.nextSetBit(0) > times.get(times.size() - 1).columns[0]
            && chosen.cardinality() == times.size();
    reader = new RowReader(layout, chosen, queue, options, log);
    flags = new Flags(layout, chosen, options, log);
    badRows = new BadRows(queue, options, log);
    seen = new SeriesValues(1, layout, source, options, log);
    starts = new int[times.size() + 1];
    for (int i = 0; i < times.size(); i++) {
      starts[valuesFirst ? i + 1 : i] =
          timesFirst ? i : chosen.get(0, times.get(i).columns[0]).cardinality();
      clocks.add(layout.rollover());
    }
    starts[times.size()] = chosen.cardinality();
    values = new double[chosen.cardinality()];
    stamps = new Stamp[times.size()];
  }

  public static RowCursor read(
      TableLayout layout, InputSource source, RowQueue queue, ReadOptions options, ReadLog log)
      throws IOException {
    layout.roles.tell(layout.header, log);
    log.describe("shape", "series side by side, joined by time");
    log.notice(
        "Each series has its own column of times, so they are joined by time. With --time-column, one column would date them all.");
    SideBySide table = new SideBySide(layout, source, queue, options, log);
    table.readAll();
    return PivotedTable.of(table.seen, new SeriesLabels(table.names()), layout, options, log);
  }

  /** Rows with no time are notes if they stand last, and bad rows if data follows. */
  private void readAll() throws IOException {
    List<CellRow> held = new ArrayList<>();
    for (CellRow row; (row = queue.next()) != null; ) {
      boolean timed = false;
      for (int i = 0; i < stamps.length; i++) {
        stamps[i] = layout.ownTimes.get(i).read(row);
        timed |= stamps[i] != null;
      }
      if (timed || held.size() > MAX_NOTES) {
        for (CellRow other : held) {
          badRows.reject(
              queue.place(other)
                  + " begins "
                  + CellRow.quote(other.text(0))
                  + " and is not data, but data follows. Remove it",
              reader::isFaulty);
        }
        held.clear();
      }
      if (timed) {
        take(row);
      } else if (isEmpty(row) || row.text(0).startsWith("# ")) {
        log.skip(isEmpty(row) ? "empty rows" : "comments", 1);
      } else if (ClassifiedRow.repeats(row, layout.header.above)) {
        log.skip("repeated headers", 1);
      } else {
        held.add(row);
      }
    }
    log.skip("notes below", held.size());
    badRows.tell();
    reader.tell();
  }

  private boolean isEmpty(CellRow row) {
    ClassifiedRow cells = new ClassifiedRow(row, options.missing);
    return cells.values == 0 && cells.texts == 0;
  }

  private void take(CellRow row) throws IOException {
    String fault =
        row.extent() > layout.names.size()
            ? queue.place(row) + " has more cells than the table has columns. Mend it"
            : reader.read(row, values);
    for (int i = 0; i < stamps.length && fault == null; i++) {
      for (int j = starts[i]; j < starts[i + 1] && stamps[i] == null; j++) {
        if (!Double.isNaN(values[j])) {
          fault =
              reader.cell(row, layout.ownTimes.get(i).columns[0])
                  + " is not a time like the others, but has a value beside it. Mend it";
        }
      }
    }
    if (fault != null) {
      badRows.reject(fault, reader::isFaulty);
      return;
    }
    reader.finish(values);
    flags.blank(row::text, values);
    for (int i = 0; i < stamps.length; i++) {
      Stamp stamp = stamps[i];
      Instant time = stamp == null ? null : clocks.get(i).next(stamp.instant());
      for (int j = starts[i]; j < starts[i + 1] && time != null; j++) {
        seen.add(time, j, values[j]);
      }
    }
  }

  /** A series whose own column has no name, or one that all have, goes by that of its times. */
  private List<String> names() {
    List<String> given = layout.header.names;
    List<String> names = new ArrayList<>();
    boolean alike =
        starts[1] < values.length
            && given.get(reader.columns[0]).equals(given.get(reader.columns[starts[1]]));
    String firstTime = given.get(layout.ownTimes.get(0).columns[0]);
    boolean told = !firstTime.equals(given.get(layout.ownTimes.get(1).columns[0]));
    for (int i = 0; i < stamps.length; i++) {
      String ofTime = given.get(layout.ownTimes.get(i).columns[0]);
      for (int j = starts[i]; j < starts[i + 1]; j++) {
        String own = given.get(reader.columns[j]);
        names.add(
            alike && told ? (ofTime + " " + own).strip() : layout.names.get(reader.columns[j]));
      }
    }
    return names;
  }
}
