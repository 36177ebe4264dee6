package org.corrwatch.io.internal.layout;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.corrwatch.io.internal.cells.Limits;

/** A wide table that is not in time order, and so is read whole before its first row is given. */
final class ReorderedTable extends RowCursor {
  private static final int ROW_OVERHEAD = 72;

  private static final class Held {
    final Instant order;
    final double[] values;

    Held(Instant order, double[] values) {
      this.order = order;
      this.values = values;
    }
  }

  private final List<Held> rows = new ArrayList<>();
  private int next;

  ReorderedTable(RowCursor table, DataRows body, boolean reverse, boolean sort) throws IOException {
    super(table.log, table.variables(), table.timeStyle());
    String job =
        log.name() + ": " + (sort ? "sorting the rows" : "reversing rows that come newest first");
    while (table.next()) {
      rows.add(new Held(Objects.requireNonNull(body.time()), table.values.clone()));
      Limits.checkHeap(job, rows.size() * (8L * values.length + ROW_OVERHEAD), table.progress());
    }
    if (reverse) {
      Collections.reverse(rows);
    }
    if (sort) {
      rows.sort(Comparator.comparing(row -> row.order));
    }
  }

  @Override
  public boolean next() {
    if (next == rows.size()) {
      return false;
    }
    Held row = rows.get(next++);
    System.arraycopy(row.values, 0, values, 0, values.length);
    time = timeStyle() == null ? null : row.order;
    return true;
  }

  @Override
  public double progress() {
    return rows.isEmpty() ? 1 : (double) next / rows.size();
  }
}
