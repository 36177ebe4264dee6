package org.corrwatch.io.internal.layout.header;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.Limits;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.spelling.CellKind;

/**
 * The settings that instruments write above a table. Some have numbers enough to pass for data.
 * They are told from it by the table that follows, and by the name of its own that each begins
 * with, or else by having no times and being far fewer than the rows of that table.
 */
final class Preamble {
  /** The most cells in a line of settings: a name, and a value for each channel. */
  private static final int MOST_CELLS = 1025;

  private static final int ALL_CELLS = 100_000;

  /** A block of rows with no names of their own that is longer or wider than this is the table. */
  private static final int BLOCK_ROWS = 300;

  private static final int BLOCK_CELLS = 16;

  /** How many lines above the data are left for the header to be looked for in. */
  private static final int HEADER_ROOM = 100;

  private final RowQueue queue;
  private final ReadOptions options;
  private final List<CellRow> taken = new ArrayList<>();
  private final List<ClassifiedRow> rows = new ArrayList<>();
  private final Set<String> labels = new HashSet<>();

  /** The row after the last setting that looks like data, and how many such there are. */
  private int end;

  private int settings;

  /** The rows of data since the last words, and how many of the last of them have no name. */
  private int block;

  private int run;

  /** How long a run must be to count as the table, and whether it must have times. */
  private int needed = ClassifiedRow.RUN;

  private boolean needsTimes;

  /** How many rows are to be taken away, and how many of them look like data. */
  private int count;

  private int cut;

  private Preamble(RowQueue queue, ReadOptions options) {
    this.queue = queue;
    this.options = options;
  }

  /** Takes the settings from the queue, and leaves the header and the data in it. */
  static List<ClassifiedRow> take(RowQueue queue, ReadOptions options, ReadLog log)
      throws IOException {
    Preamble preamble = new Preamble(queue, options);
    preamble.search();
    List<ClassifiedRow> above = preamble.rows.subList(0, preamble.count);
    int used = above.isEmpty() ? 0 : preamble.taken.indexOf(above.get(above.size() - 1).row) + 1;
    log.skip("empty rows", used - above.size());
    queue.putBack(preamble.taken.subList(used, preamble.taken.size()));
    if (preamble.cut >= ClassifiedRow.RUN) {
      log.notice(
          "What stands up to "
              + queue.place(above.get(above.size() - 1).row)
              + " is taken as settings, since a table follows. If it is the table, pass --header-rows 1.");
    }
    return above;
  }

  private void search() throws IOException {
    for (long cells = 0; taken.size() < Limits.TITLE_LINES && cells < ALL_CELLS; ) {
      CellRow next = block >= ClassifiedRow.RUN && queue.isPaused() ? null : queue.next();
      if (next == null) {
        return;
      }
      taken.add(next);
      if (next.size() > MOST_CELLS) {
        count = settings == 0 ? Math.max(0, rows.size() - run - HEADER_ROOM) : count;
        return;
      }
      if (next.extent() > 0) {
        ClassifiedRow row = new ClassifiedRow(next, options.missing);
        cells += row.values;
        rows.add(row);
        if (see(row)) {
          return;
        }
      }
    }
  }

  /** Returns whether the search is over. */
  private boolean see(ClassifiedRow row) {
    if (!row.isData()) {
      if (!row.isComment()) {
        endBlock();
      }
      return false;
    }
    block++;
    if (run < ClassifiedRow.RUN
        && row.kind(0) == CellKind.TEXT
        && !isRecord(row)
        && labels.add(row.row.text(0))) {
      settings++;
      end = rows.size();
      run = 0;
      return false;
    }
    if (++run == needed && (!needsTimes || isRecord(row))) {
      int first = rows.size() - 1;
      for (int seen = 1; seen < run; seen += rows.get(first).isData() ? 1 : 0) {
        first--;
      }
      accept(first);
    }
    return run >= needed && (isRecord(row) || run > BLOCK_ROWS || row.extent > BLOCK_CELLS);
  }

  /** Rows under a header of their own may be a table, and only a longer one is preferred to it. */
  private void endBlock() {
    int last = rows.size() - 2;
    int header = last - block;
    boolean headed =
        block > 0 && header >= 0 && rows.get(header).couldHead(rows.get(last), queue.isRagged());
    if (run >= ClassifiedRow.RUN) {
      needsTimes = true;
      needed = Math.max(needed, Math.max(FirstRows.FEW_ROWS + 1, 3 * run));
      settings += run;
      end = last + 1;
    } else if (headed) {
      needed = Math.max(needed, block + 1);
    }
    block = 0;
    run = 0;
  }

  /** Returns whether a row has both a time and a number. */
  private static boolean isRecord(ClassifiedRow row) {
    int times = 0;
    for (int column = 0; column < row.extent; column++) {
      times += row.kind(column) == CellKind.TIME || row.kind(column) == CellKind.CLOCK ? 1 : 0;
    }
    return times > 0 && times < row.values;
  }

  /**
   * Takes the table to begin at {@code first}, if a header or its width parts it from the settings.
   */
  private void accept(int first) {
    ClassifiedRow data = rows.get(first);
    boolean parted =
        settings == 0
            || (settings >= ClassifiedRow.RUN
                && data.kind(0).isValue()
                && data.extent != rows.get(end - 1).extent);
    int from = end;
    while (from < first - HEADER_ROOM && !rows.get(from).isData()) {
      from++;
    }
    for (ClassifiedRow row : rows.subList(from, first)) {
      parted |= row.couldHead(data, queue.isRagged()) || row.isCommentedHeader(data);
    }
    if (parted
        && (options.table == 0 || settings == 0 || !(needsTimes || needed > ClassifiedRow.RUN))) {
      count = from;
      cut = settings;
    }
  }
}
