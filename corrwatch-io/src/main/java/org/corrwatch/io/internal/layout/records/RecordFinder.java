package org.corrwatch.io.internal.layout.records;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.CellRows;
import org.corrwatch.io.internal.cells.InputSource;
import org.corrwatch.io.internal.cells.Limits;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.spelling.CellKind;

/** The first step: makes one record of each row of the table, however the lines hold it. */
public final class RecordFinder {
  /** So many lines of one length, or so many cells in them, show a plain table. */
  private static final int STEADY_LINES = 200;

  private static final int STEADY_CELLS = 10_000;
  private static final int MOST_CELLS = 1_000_000;

  private RecordFinder() {}

  public static RowQueue of(InputSource source, ReadOptions options, ReadLog log)
      throws IOException {
    RowQueue lines = new RowQueue(source.rows(), null, options);
    CellRows records = null;
    CellRows typed = null;
    if (options.headerRows == null && !"none".equals(options.timeColumn)) {
      List<CellRow> top = top(lines);
      records = Turned.of(lines, top, options, log);
      if (records == null && !lines.isBare()) {
        records = Blocks.of(lines, top, log);
        typed = records == null ? RecordTypes.of(lines, top, options, log) : null;
      }
    }
    if (records == null) {
      records =
          new Restarts(typed == null ? lines : new RowQueue(typed, null, options), options, log);
    }
    RowQueue queue = new RowQueue(records, source.isRepeatable() ? source : null, options);
    queue.typed = typed != null;
    return queue;
  }

  /** Returns the first lines that are not empty, up to a long run of one length. */
  private static List<CellRow> top(RowQueue lines) throws IOException {
    List<CellRow> taken = new ArrayList<>();
    List<CellRow> top = new ArrayList<>();
    int steady = 0;
    long cells = 0;
    boolean stamped = false;
    for (CellRow row;
        taken.size() < Limits.TITLE_LINES && cells < MOST_CELLS && (row = lines.next()) != null; ) {
      taken.add(row);
      cells += row.size();
      if (row.extent() > 0) {
        steady = !top.isEmpty() && top.get(top.size() - 1).size() == row.size() ? steady + 1 : 1;
        top.add(row);
        // Under a time, a run of lines with names may be one long block.
        stamped |= steady == 1 && Blocks.timeOf(row) != null;
        boolean block = stamped && CellKind.of(row.cell(0)) == CellKind.TEXT;
        boolean enough =
            (steady >= STEADY_LINES
                    || (steady >= ClassifiedRow.RUN && (long) steady * row.size() > STEADY_CELLS))
                && (lines.isBare() || new ClassifiedRow(top.get(top.size() - steady / 2)).isData());
        if (!block
            && (enough
                || ((stamped ? steady : top.size()) >= ClassifiedRow.RUN && lines.isPaused()))) {
          break;
        }
      }
    }
    lines.putBack(taken);
    return top;
  }
}
