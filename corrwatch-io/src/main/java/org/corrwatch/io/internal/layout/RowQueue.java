package org.corrwatch.io.internal.layout;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.CellRows;
import org.corrwatch.io.internal.cells.Limits;
import org.jspecify.annotations.Nullable;

/** Rows of cells, of which those that were only looked at can be put back. */
final class RowQueue {
  private static final int CELLS_A_ROW_COSTS = 8;

  final CellRows rows;
  private final ArrayDeque<CellRow> returned = new ArrayDeque<>();

  /** Whether the end of the input has been seen, though rows may have been put back since. */
  boolean ended;

  RowQueue(CellRows rows) {
    this.rows = rows;
  }

  @Nullable CellRow next() throws IOException {
    CellRow row = returned.isEmpty() ? rows.next() : returned.poll();
    ended |= row == null;
    return row;
  }

  void putBack(List<CellRow> taken) {
    for (int i = taken.size() - 1; i >= 0; i--) {
      returned.push(taken.get(i));
    }
  }

  /** Returns the coming rows, up to about so many cells or until a pipe pauses, and keeps them. */
  List<CellRow> peek(long cells) throws IOException {
    List<CellRow> seen = new ArrayList<>();
    long left = Math.min(cells, Limits.heap() / 512);
    for (CellRow row; left > 0 && !isPaused() && (row = next()) != null; ) {
      seen.add(row);
      left -= row.size() + CELLS_A_ROW_COSTS;
    }
    putBack(seen);
    return seen;
  }

  /** Returns whether the next row would have to be waited for. */
  boolean isPaused() throws IOException {
    return returned.isEmpty() && rows.isPaused();
  }

  boolean hasReturned() {
    return !returned.isEmpty();
  }

  /** Returns whether the rows have no header among them, and so no titles or notes either. */
  boolean isBare() {
    return rows.names() != null;
  }

  /** Returns whether a row may end early, its last cells being blank. */
  boolean isRagged() {
    return rows.separator() == 0;
  }

  /** Returns, for example, "line 12". */
  String place(CellRow row) {
    return rows.unit() + " " + row.line();
  }
}
