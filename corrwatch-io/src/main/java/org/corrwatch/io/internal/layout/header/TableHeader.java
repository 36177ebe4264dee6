package org.corrwatch.io.internal.layout.header;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.spelling.CellKind;

/** The names of the columns, taken from those rows above the data that are no title. */
public final class TableHeader {
  private static final int MAX_ROWS = 10;

  /** A name for each column, blank where it has none. */
  public final List<String> names;

  /** The rows of the header, and those and the titles. */
  public final List<CellRow> rows = new ArrayList<>();

  public final List<CellRow> above = new ArrayList<>();

  /** Whether the columns have names at all. */
  public final boolean exists;

  /** A last column that rows may leave out, such as one for comments; or -1. */
  public final int optionalColumn;

  /** The last title, or blank. */
  public final String title;

  private final FirstRows sample;
  private final RowQueue queue;
  private final HeaderNames naming;

  /** How many cells most rows of data have. */
  public final int width;

  public TableHeader(FirstRows sample, RowQueue queue, ReadOptions options, ReadLog log) {
    this.sample = sample;
    this.queue = queue;
    this.width = usualWidth();
    this.naming = new HeaderNames(sample, queue, width);
    List<ClassifiedRow> header = options.headerRows != null ? sample.above : find();
    String last = "";
    for (ClassifiedRow row : sample.above) {
      above.add(row.row);
      if (header.contains(row)) {
        rows.add(row.row);
      } else {
        last = row.row.text(0);
      }
    }
    title = last;
    log.skip("title lines", above.size() - rows.size());
    List<String> given = queue.rows.names();
    names = given != null ? given : naming.join(header, options.headerRows != null, log);
    exists = given != null || !header.isEmpty();
    optionalColumn = findOptional();
    if (given == null) {
      String place = rows.isEmpty() ? "none" : queue.place(rows.get(0));
      log.describe("header", place + (rows.size() > 1 ? " and the next " + (rows.size() - 1) : ""));
    }
  }

  /** Where cells are parted by blanks, a name too many is more likely one of two words. */
  private int findOptional() {
    int last = names.size() - 1;
    boolean absent = last == width && sample.type(last) != CellKind.NUMBER;
    boolean remarks =
        last == width - 1
            && sample.type(last) == CellKind.TEXT
            && !ColumnNames.isSeries(names.get(last));
    boolean delimited = !queue.isRagged() && queue.rows.separator() != ' ';
    return exists && delimited && last >= 2 && (absent || remarks) ? last : -1;
  }

  private int usualWidth() {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    for (ClassifiedRow row : sample.data) {
      int size = queue.isRagged() ? row.extent : row.row.size();
      counts.put(size, counts.getOrDefault(size, 0) + 1);
      boolean better =
          queue.isRagged()
              ? size > usual
              : counts.getOrDefault(size, 0) > counts.getOrDefault(usual, 0);
      usual = better ? size : usual;
    }
    return usual;
  }

  private List<ClassifiedRow> find() {
    List<ClassifiedRow> above = sample.above.subList(sample.settings, sample.above.size());
    int main = above.size() - 1;
    while (main >= 0 && (above.get(main).isComment() || !isWide(above.get(main)))) {
      main--;
    }
    if (main < 0 || above.size() - main > MAX_ROWS) {
      return commented();
    }
    int top = main;
    while (top > 0 && main - top < MAX_ROWS && continues(above.get(top - 1), above.get(top))) {
      top--;
    }
    List<ClassifiedRow> header = new ArrayList<>(above.subList(top, main + 1));
    for (ClassifiedRow row : above.subList(main + 1, above.size())) {
      if (!row.isComment() && (queue.isRagged() || row.row.size() >= width)) {
        header.add(row); // the name of the index, which pandas gives a line of its own, or units
      }
    }
    // Sparse rows on top name groups, which are needed only to tell equal names apart.
    int full = 0;
    while (full < header.size() && !naming.isFull(header.get(full))) {
      full++;
    }
    List<ClassifiedRow> lower = header.subList(full, header.size());
    return full > 0 && !lower.isEmpty() && naming.areDistinct(naming.joined(lower))
        ? lower
        : header;
  }

  /** NumPy writes its header as a comment. */
  private List<ClassifiedRow> commented() {
    List<ClassifiedRow> found = List.of();
    for (int i = sample.above.size() - 1; i >= 0; i--) {
      ClassifiedRow row = sample.above.get(i);
      int size =
          row.row.size() - (queue.rows.separator() == ' ' && row.row.text(0).equals("#") ? 1 : 0);
      if (row.isComment() && (size == width || queue.isRagged()) && isWide(row)) {
        if (naming.areDistinct(naming.cells(row))) { // a line of units may follow it
          return List.of(row);
        }
        found = found.isEmpty() ? List.of(row) : found;
      } else if (!found.isEmpty()) {
        break;
      }
    }
    return found;
  }

  private boolean isWide(ClassifiedRow row) {
    int used = 0;
    for (int column = 0; column < width; column++) {
      used += sample.type(column) == CellKind.BLANK ? 0 : 1;
    }
    boolean sentence =
        queue.rows.separator() == ' '
            && row.row.withWordsJoined().size() != width
            && row.row.size() > width + 1;
    boolean overEach = 2 * row.filled == used && row.values == 0 && naming.timesRecur();
    return !sentence
        && (2 * row.filled > used || overEach || (row.filled == 1 && used == 2 && row.extent == 2));
  }

  private boolean continues(ClassifiedRow upper, ClassifiedRow lower) {
    boolean adjacent = lower.row.line() - upper.row.line() == 1;
    boolean aligned = queue.isRagged() || upper.row.size() == lower.row.size();
    boolean detail =
        upper.row.text(0).endsWith(":")
            || (upper.values > 0
                && (!naming.isFull(upper)
                    || (upper.texts > 2
                        && lower.values == 0
                        && naming.areDistinct(naming.cells(lower)))));
    return adjacent && aligned && upper.extent > 1 && !detail && !upper.isComment();
  }

  /** Returns whether the names stand in a comment. */
  public boolean isCommented() {
    return !rows.isEmpty() && rows.get(0).text(0).startsWith("#");
  }

  /** Returns whether a row far below the first ones is the header of another table. */
  public boolean endsAt(CellRow row) {
    if (queue.isBare() || CellKind.of(row.cell(width - 1)).isValue()) {
      return false;
    }
    ClassifiedRow other = new ClassifiedRow(row);
    return other.values == 0
        && other.texts >= 3
        && !ClassifiedRow.repeats(row, above)
        && other.isComment() == isCommented();
  }
}
