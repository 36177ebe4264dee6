package org.corrwatch.io.internal.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The latest rows, and the rows that normal behaviour was learned from, in bounded memory. */
final class History {
  /** 24 MB of values, and as much again at most for the rows that were learned from. */
  private static final long MOST_CELLS = 3_000_000;

  private static final int MOST_NORMAL_ROWS = 600;

  private final Deque<Row> recent = new ArrayDeque<>();
  private final int leastRows;
  private final int mostRows;
  private long cells;
  private List<Row> normal = List.of();

  History(int batchSize) {
    leastRows = batchSize;
    mostRows = Math.max(4000, 4 * batchSize);
  }

  void add(Row row) {
    recent.addLast(row);
    cells += row.values().length;
    while (recent.size() > leastRows && (recent.size() > mostRows || cells > MOST_CELLS)) {
      cells -= recent.removeFirst().values().length;
    }
  }

  /** Returns the rows of a range, ends included, that are still remembered. */
  List<Row> between(long first, long last) {
    Deque<Row> rows = new ArrayDeque<>();
    for (var older = recent.descendingIterator(); older.hasNext(); ) {
      Row row = older.next();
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

  /** Notes that normal behaviour was just learned from so many rows, ending at {@code last}. */
  void learned(long last, long rows) {
    normal = between(last - Math.min(rows, MOST_NORMAL_ROWS) + 1, last);
  }

  /** Returns the rows last learned from; none if this run has not seen any. */
  List<Row> normal() {
    return normal;
  }
}
