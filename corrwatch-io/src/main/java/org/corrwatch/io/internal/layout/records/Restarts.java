package org.corrwatch.io.internal.layout.records;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.corrwatch.io.DateOrder;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.PlainPlan;
import org.corrwatch.io.internal.cells.PlainRows;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.Clocks;
import org.corrwatch.io.internal.spelling.Numbers;
import org.corrwatch.io.internal.spelling.Stamp;
import org.corrwatch.io.internal.spelling.Times;
import org.jspecify.annotations.Nullable;

/**
 * Follows a logger that starts again and writes its header anew: the columns under it are put in
 * the first header's order. A header with other names too is of the same table if it shares most of
 * them and the time goes on.
 */
final class Restarts extends Reshaped {
  private static final int MOST_HEADERS = 300;

  /** The lines of words above the data, of which one is the header. */
  private final List<CellRow> headers = new ArrayList<>();

  private final boolean oneTable;
  private @Nullable CellRow last;
  private int width;

  /** For each column, where the lines now have it, or -1; none while they are as at first. */
  private int[] places = {};

  private int least;
  private int most;

  Restarts(RowQueue lines, ReadOptions options, ReadLog log) {
    super(lines, log);
    oneTable = options.table == 0;
  }

  @Override
  public @Nullable CellRow next() throws IOException {
    CellRow row = lines.next();
    if (row == null || lines.isBare() || row.extent() < 2) {
      return row;
    }
    boolean words =
        CellKind.of(row.cell(row.extent() - 1)) == CellKind.TEXT
            && new ClassifiedRow(row).values == 0;
    CellRow known = words && last != null ? match(row, last) : null;
    if (known != null) {
      return known;
    }
    CellRow given = row;
    if (places.length > 0 && row.size() >= least && row.extent() <= most) {
      row = arranged(row, places);
    } else if (places.length > 0 && !words && row.size() == places.length) {
      row = arranged(row, new int[1]); // a broken line must not pass for one in the first order
    }
    if (!words) {
      last = row;
      width = row.size();
    } else if (headers.size() < MOST_HEADERS && !fits(given)) { // and so stands above its data
      headers.removeIf(other -> other.text(0).startsWith("#") && !given.text(0).startsWith("#"));
      headers.add(given);
    }
    return row;
  }

  /** Returns whether a line has about as many cells as the latest line of data. */
  private boolean fits(CellRow row) {
    return last != null && Math.abs(row.size() - marks(row) - width) <= 1;
  }

  private static CellRow arranged(CellRow row, int[] places) {
    Object[] cells = new Object[places.length];
    Arrays.setAll(cells, column -> places[column] < 0 ? "" : row.cell(places[column]));
    return CellRow.of(row.line(), cells);
  }

  /** Returns the earlier header whose columns a line of words names, or null. */
  private @Nullable CellRow match(CellRow row, CellRow earlier) throws IOException {
    List<String> names = folded(row);
    for (CellRow header : headers) {
      List<String> first = folded(header);
      // R gives the label of a row no name.
      int size = header.size() - marks(header);
      int shift = lines.isRagged() ? 0 : Math.max(0, width - size);
      Map<String, Integer> unused = new LinkedHashMap<>();
      names.forEach(name -> unused.put(name, unused.size() + shift));
      if (unused.size() < names.size() || !fits(header)) {
        continue;
      }
      int[] found = new int[size + shift];
      for (int column = shift; column < found.length; column++) {
        Integer place =
            column - shift < first.size() ? unused.remove(first.get(column - shift)) : null;
        found[column] = place == null ? -1 : place;
      }
      int shared = names.size() - unused.size();
      boolean same = shared == first.size() && unused.isEmpty();
      if (same || (oneTable && shared > 2 && 2 * shared > first.size() && goesOn(earlier, found))) {
        boolean news = !Arrays.equals(places, found);
        places = names.equals(first) ? new int[0] : found;
        most = row.size() - marks(row) + shift;
        least = lines.isRagged() ? 0 : most - Math.max(0, found.length - width);
        if (news && places.length > 0) {
          tell(
              row,
              unused.values().stream()
                  .map(column -> row.text(column - shift + marks(row)))
                  .toList());
        }
        return CellRow.of(row.line(), header.cells());
      }
    }

    return null;
  }

  private List<String> folded(CellRow header) {
    return IntStream.range(marks(header), header.extent())
        .mapToObj(column -> ColumnNames.folded(header.text(column).replace("#", "")))
        .toList();
  }

  /** Counts the cells that only mark a header as a comment. */
  private int marks(CellRow header) {
    return separator() == ' ' && header.text(0).equals("#") ? 1 : 0;
  }

  private void tell(CellRow header, List<String> added) {
    log.notice(
        "The header comes again at %s with other columns or another order, and they are matched by name.%s",
        lines.place(header),
        added.isEmpty()
            ? ""
            : " It adds "
                + ReadLog.some(added)
                + ", which only --skip-lines "
                + (header.line() - 1)
                + " reads.");
  }

  /** Returns whether the first time or number under a new header is past that of an earlier row. */
  private boolean goesOn(CellRow earlier, int[] found) throws IOException {
    for (CellRow row : lines.peek(20L * found.length)) {
      for (DateOrder order : DateOrder.values()) {
        if (place(arranged(row, found), order) > place(earlier, order)) {
          return true;
        }
      }
      if (new ClassifiedRow(row).isData()) {
        break;
      }
    }
    return false;
  }

  private static double place(CellRow row, DateOrder order) {
    String text =
        row.text(0) + (CellKind.of(row.cell(1)) == CellKind.CLOCK ? " " + row.text(1) : "");
    Stamp time = Clocks.parse(text) != null ? Clocks.parse(text) : Times.parse(text, order);
    return time == null ? Numbers.EITHER.parse(text) : (double) Stamp.micros(time.instant());
  }

  @Override
  public @Nullable List<String> names() {
    return lines.rows.names();
  }

  @Override
  public BitSet indexColumns() {
    return lines.rows.indexColumns();
  }

  @Override
  public boolean isScattered() {
    return lines.rows.isScattered();
  }

  @Override
  public @Nullable PlainRows plain(PlainPlan plan) {
    return lines.rows.plain(plan);
  }

  @Override
  public boolean isBetweenLines() {
    return places.length == 0 && lines.isBetweenLines();
  }
}
