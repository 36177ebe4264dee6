package org.corrwatch.io.internal.layout.records;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.CellRows;
import org.corrwatch.io.internal.cells.InputSource;
import org.corrwatch.io.internal.cells.Limits;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.jspecify.annotations.Nullable;

/** Rows of cells, of which those that were only looked at can be put back. */
public final class RowQueue {
  private static final int CELLS_A_ROW_COSTS = 8;
  private static final int PEEKED_CELLS = 500_000;

  public final CellRows rows;
  private final ArrayDeque<CellRow> returned = new ArrayDeque<>();

  private final @Nullable InputSource file;
  private final ReadOptions options;
  private boolean ended;

  /** Whether the rows are the lines of one type, which {@code --table} has chosen. */
  public boolean typed;

  /** Takes the rows of a {@code file} that can be read again, or of none. */
  RowQueue(CellRows rows, @Nullable InputSource file, ReadOptions options) {
    this.rows = rows;
    this.file = file;
    this.options = options;
  }

  public @Nullable CellRow next() throws IOException {
    CellRow row = returned.isEmpty() ? rows.next() : returned.poll();
    ended |= row == null;
    return row;
  }

  public void putBack(List<CellRow> taken) {
    for (int i = taken.size() - 1; i >= 0; i--) {
      returned.push(taken.get(i));
    }
  }

  /** Returns the coming rows, up to about so many cells or until a pipe pauses, and keeps them. */
  public List<CellRow> peek(long cells) throws IOException {
    List<CellRow> seen = new ArrayList<>();
    long left = Math.min(cells, Limits.heap() / 512);
    for (CellRow row; left > 0 && !isPaused() && (row = next()) != null; ) {
      seen.add(row);
      left -= row.size() + CELLS_A_ROW_COSTS;
    }
    putBack(seen);
    return seen;
  }

  /**
   * Shows {@code wantsMore} the rows after {@code seen}, as far as a file goes or a pipe has them
   * ready, and returns whether none was left unseen for lack of them.
   */
  public boolean lookAhead(CellRow seen, Predicate<CellRow> wantsMore) throws IOException {
    try (InputSource again = file == null ? null : file.again()) {
      RowQueue ahead = again == null ? null : RecordFinder.of(again, options, new ReadLog(""));
      Iterator<CellRow> ready =
          (ahead == null ? peek(PEEKED_CELLS) : List.<CellRow>of()).iterator();
      for (CellRow row;
          (row = ahead != null ? ahead.next() : ready.hasNext() ? ready.next() : null) != null; ) {
        if (row.line() > seen.line() && !wantsMore.test(row)) {
          return true;
        }
      }
    }
    return file != null || ended;
  }

  public boolean isRepeatable() {
    return file != null;
  }

  /** Returns whether no row is held back, so that a format's short cut may be taken. */
  public boolean isBetweenLines() {
    return returned.isEmpty() && rows.isBetweenLines();
  }

  /** Returns whether the next row would have to be waited for. */
  public boolean isPaused() throws IOException {
    return returned.isEmpty() && rows.isPaused();
  }

  public boolean hasReturned() {
    return !returned.isEmpty();
  }

  /** Returns whether the rows have no header among them, and so no titles or notes either. */
  public boolean isBare() {
    return rows.names() != null;
  }

  /** Returns whether a row may end early, its last cells being blank. */
  public boolean isRagged() {
    return rows.separator() == 0;
  }

  /** Returns, for example, "line 12". */
  public String place(CellRow row) {
    return rows.unit() + " " + row.line();
  }
}
