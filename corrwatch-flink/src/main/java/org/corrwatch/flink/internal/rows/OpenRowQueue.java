package org.corrwatch.flink.internal.rows;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Open rows in time order. Nearly all are added at the end, and all leave at the front. */
final class OpenRowQueue {
  private static final Comparator<RowCells> BY_TIME = Comparator.comparing(cells -> cells.time);

  private RowCells[] rows = new RowCells[4];
  private int head;
  private int end;

  int size() {
    return end - head;
  }

  List<RowCells> all() {
    return Arrays.asList(rows).subList(head, end);
  }

  RowCells first() {
    return rows[head];
  }

  RowCells removeFirst() {
    RowCells first = rows[head];
    Arrays.fill(rows, head, ++head, null);
    return first;
  }

  /** Returns the row that has the time of {@code fresh}, which is added if there is none. */
  RowCells findOrAdd(RowCells fresh) {
    if (end == rows.length) {
      makeRoom();
    }
    int order = size() == 0 ? 1 : BY_TIME.compare(fresh, rows[end - 1]);
    if (order > 0) {
      rows[end++] = fresh;
      return fresh;
    }
    int found = order == 0 ? end - 1 : Arrays.binarySearch(rows, head, end, fresh, BY_TIME);
    if (found >= 0) {
      return rows[found];
    }
    int place = -found - 1;
    System.arraycopy(rows, place, rows, place + 1, end++ - place);
    rows[place] = fresh;
    return fresh;
  }

  private void makeRoom() {
    rows = Arrays.copyOfRange(rows, head, head + 2 * size() + 16);
    end -= head;
    head = 0;
  }
}
