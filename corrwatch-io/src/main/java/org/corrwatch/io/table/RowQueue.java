package org.corrwatch.io.table;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import org.corrwatch.io.internal.cells.Row;
import org.corrwatch.io.internal.cells.Rows;
import org.jspecify.annotations.Nullable;

/** Rows of cells, of which those that were only looked at can be put back. */
final class RowQueue {
  final Rows rows;
  private final ArrayDeque<Row> returned = new ArrayDeque<>();

  RowQueue(Rows rows) {
    this.rows = rows;
  }

  @Nullable Row next() throws IOException {
    return returned.isEmpty() ? rows.next() : returned.poll();
  }

  void putBack(List<Row> taken) {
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
  String place(Row row) {
    return rows.unit() + " " + row.line();
  }
}
