package org.corrwatch.io.internal.layout;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.CellRows;
import org.jspecify.annotations.Nullable;

/** Rows of cells, of which those that were only looked at can be put back. */
final class RowQueue {
  final CellRows rows;
  private final ArrayDeque<CellRow> returned = new ArrayDeque<>();

  RowQueue(CellRows rows) {
    this.rows = rows;
  }

  @Nullable CellRow next() throws IOException {
    return returned.isEmpty() ? rows.next() : returned.poll();
  }

  void putBack(List<CellRow> taken) {
    for (int i = taken.size() - 1; i >= 0; i--) {
      returned.push(taken.get(i));
    }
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
