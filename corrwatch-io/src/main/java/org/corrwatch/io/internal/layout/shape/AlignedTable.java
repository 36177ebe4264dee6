package org.corrwatch.io.internal.layout.shape;

import java.io.IOException;
import java.util.Objects;
import org.corrwatch.io.internal.layout.times.TimeGrid;
import org.corrwatch.io.internal.spelling.Stamp;

/**
 * A table whose rows are averaged within steps of time. A row is given once the next step begins.
 */
final class AlignedTable extends RowCursor {
  private final RowCursor table;
  private final TimeGrid grid;
  private final boolean growing;
  private final StepMeans averages = new StepMeans(values);
  private boolean waiting;

  AlignedTable(RowCursor table, TimeGrid grid, boolean growing) throws IOException {
    super(table.log, table.variables(), table.timeStyle());
    this.table = table;
    this.grid = grid;
    this.growing = growing;
    waiting = table.next();
  }

  @Override
  public boolean next() throws IOException {
    if (!waiting) {
      return false;
    }
    long start = step();
    averages.clear();
    while (waiting && step() == start) {
      for (int j = 0; j < values.length; j++) {
        averages.add(j, table.values[j]);
      }
      waiting = table.next();
    }
    if (!waiting && growing) {
      log.leaveLastInstant();
      return false;
    }
    time = Stamp.ofMicros(start);
    return true;
  }

  private long step() {
    return grid.snap(Stamp.micros(Objects.requireNonNull(table.time)));
  }

  @Override
  public double progress() {
    return table.progress();
  }
}
