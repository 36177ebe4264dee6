package org.corrwatch.report.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The latest rows, without a gap, in bounded memory. */
final class RecentRows {
  private static final int MOST_ROWS = 8000;
  private static final int LEAST_ROWS = 10;
  private static final double[] NONE = {};

  private final Deque<KeptRow> recent = new ArrayDeque<>();
  private final Room room;
  private long cells;

  /** The values of the row that was last forgotten. */
  private double[] spare = NONE;

  RecentRows(Room room) {
    this.room = room;
  }

  /**
   * Returns a copy for the next row. It takes the place of a forgotten one, since new arrays that
   * live this long would each be moved by the garbage collector.
   */
  double[] copyOf(double[] values) {
    double[] copy = spare.length == values.length ? spare : new double[values.length];
    System.arraycopy(values, 0, copy, 0, values.length);
    spare = NONE;
    return copy;
  }

  /** Takes a row, whose values are overwritten some time after it is forgotten. */
  void add(KeptRow row) {
    if (!recent.isEmpty() && recent.getLast().number() + 1 != row.number()) {
      recent.clear();
      cells = 0;
    }
    recent.addLast(row);
    cells += row.values().length;
    while (recent.size() > LEAST_ROWS && (recent.size() > MOST_ROWS || cells > room.cells())) {
      spare = recent.removeFirst().values();
      cells -= spare.length;
    }
  }

  /** Returns the rows of a range, ends included, that are still remembered. */
  List<KeptRow> between(long first, long last) {
    Deque<KeptRow> rows = new ArrayDeque<>();
    for (var older = recent.descendingIterator(); older.hasNext(); ) {
      KeptRow row = older.next();
      if (row.number() < first) {
        break;
      }
      if (row.number() <= last) {
        rows.addFirst(row);
      }
    }
    return new ArrayList<>(rows);
  }

  /** Returns the number of the oldest row that is remembered. */
  long oldest() {
    return recent.isEmpty() ? 0 : recent.getFirst().number();
  }
}
