package org.corrwatch.io.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.Limits;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.spelling.CellKind;

/**
 * The settings that instruments write above a table. Some have numbers enough to pass for data;
 * they are told from it by the name of its own that each begins with, and by the table that
 * follows.
 */
final class Preamble {
  /** The most cells in a line of settings: a name, and a value for each channel. */
  private static final int MOST_CELLS = 1025;

  private static final int ALL_CELLS = 100_000;

  /** How many lines above the data are left for the header to be looked for in. */
  private static final int HEADER_ROOM = 100;

  private final List<CellRow> taken = new ArrayList<>();
  private final List<ClassifiedRow> rows = new ArrayList<>();
  private final Set<String> labels = new HashSet<>();

  /** The row after the last setting that looks like data, and how many such there are. */
  private int end;

  private int settings;

  /** How many settings stand under a header of their own, as the rows of a table would. */
  private int headed;

  private Preamble() {}

  /** Takes the settings from the queue, and leaves the header and the data in it. */
  static List<ClassifiedRow> take(RowQueue queue, ReadOptions options, ReadLog log)
      throws IOException {
    Preamble preamble = new Preamble();
    int first = preamble.findData(queue, options);
    boolean cut = first >= 0 && preamble.settings > 0 && preamble.isTableAt(first, queue);
    int count = cut ? preamble.end : 0;
    if (first >= 0 && (cut || preamble.settings == 0) && preamble.hasNoDataBetween(count, first)) {
      count = Math.max(count, first - HEADER_ROOM);
    }
    List<ClassifiedRow> above = preamble.rows.subList(0, count);
    int used = count == 0 ? 0 : preamble.taken.indexOf(above.get(count - 1).row) + 1;
    log.skip("empty rows", used - count);
    queue.putBack(preamble.taken.subList(used, preamble.taken.size()));
    if (cut && preamble.settings >= FirstRows.RUN) {
      log.notice(
          "What stands up to "
              + queue.place(above.get(count - 1).row)
              + " is taken as settings, since a table follows. If it is the table, pass"
              + " --header-rows 1.");
    }
    return above;
  }

  /** Returns where the first run of rows begins that are data and no settings, or -1. */
  private int findData(RowQueue queue, ReadOptions options) throws IOException {
    int first = -1;
    int run = 0;
    int block = 0;
    boolean underHeader = false;
    long cells = 0;
    while (taken.size() < Limits.TITLE_LINES && cells < ALL_CELLS) {
      CellRow next = run + block >= FirstRows.RUN && queue.isPaused() ? null : queue.next();
      if (next == null) {
        break;
      }
      taken.add(next);
      if (next.size() > MOST_CELLS) {
        return first >= 0 ? first : rows.size();
      }
      if (next.extent() == 0) {
        continue;
      }
      ClassifiedRow row = new ClassifiedRow(next, options.missing);
      cells += row.values;
      rows.add(row);
      int index = rows.size() - 1;
      if (!row.isData()) {
        run = row.isComment() ? run : 0;
        block = row.isComment() ? block : 0;
      } else if (run < FirstRows.RUN && isSetting(row)) {
        underHeader =
            block++ == 0
                ? index > 0 && rows.get(index - 1).couldHead(row, queue.isRagged())
                : underHeader;
        headed = underHeader ? Math.max(headed, block) : headed;
        settings++;
        end = index + 1;
        run = 0;
      } else {
        first = run++ == 0 ? index : first;
        if (run >= FirstRows.RUN && run > headed) {
          return first;
        }
      }
    }
    return -1;
  }

  private boolean isSetting(ClassifiedRow row) {
    int times = 0;
    for (int column = 1; column < row.extent; column++) {
      times += row.kind(column) == CellKind.TIME || row.kind(column) == CellKind.CLOCK ? 1 : 0;
    }
    boolean record = times > 0 && times < row.values;
    return row.kind(0) == CellKind.TEXT && !record && labels.add(row.row.text(0));
  }

  private boolean isTableAt(int first, RowQueue queue) {
    if (first == rows.size()) {
      return false;
    }
    ClassifiedRow data = rows.get(first);
    for (ClassifiedRow row : rows.subList(end, first)) {
      if (row.couldHead(data, queue.isRagged()) || row.isCommentedHeader(data)) {
        return true;
      }
    }
    return settings >= FirstRows.RUN
        && data.kind(0).isValue()
        && data.extent != rows.get(end - 1).extent;
  }

  private boolean hasNoDataBetween(int from, int to) {
    for (ClassifiedRow row : rows.subList(from, Math.max(from, to - HEADER_ROOM))) {
      if (row.isData()) {
        return false;
      }
    }
    return true;
  }
}
