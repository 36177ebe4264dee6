package org.corrwatch.io.internal.layout.values;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.records.RowQueue;

/** Refuses a row that cannot be read or, if the user has asked for that, counts it. */
public final class BadRows {
  private static final int PEEKED_CELLS = 20_000;

  private final boolean skipped;
  private final ReadLog log;
  private final RowQueue queue;
  private long count;

  public BadRows(RowQueue queue, ReadOptions options, ReadLog log) {
    this.queue = queue;
    this.skipped = options.skipBadRows;
    this.log = log;
  }

  /**
   * Takes a fault, whose last sentence is a remedy with no full stop. Skipping is advised only if
   * few of the coming rows are {@code bad} too: else it is the layout that was misread.
   */
  public void reject(String fault, Predicate<CellRow> bad) throws IOException {
    if (!skipped) {
      List<CellRow> coming = queue.peek(PEEKED_CELLS);
      long alike = coming.stream().filter(row -> row.extent() > 0 && bad.test(row)).count();
      throw alike > 2 && 20 * alike > coming.size()
          ? log.refuse(
              "%s, and the %d others like it in the next %d rows.", fault, alike, coming.size())
          : log.refuse(fault + ", or go on with --skip-bad-rows.");
    }
    log.skip("bad rows", 1);
    if (count++ == 0) {
      log.notice(
          "Skipping bad rows. The first: " + fault.substring(0, fault.lastIndexOf(". ") + 1));
    }
  }

  /** Tells the count, once all rows are read. */
  public void tell() {
    if (count > 1) {
      log.notice("Skipped " + count + " bad rows in all.");
    }
  }
}
