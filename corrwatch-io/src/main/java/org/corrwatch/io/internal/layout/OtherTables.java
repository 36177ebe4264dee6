package org.corrwatch.io.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;

/** The tables of a file that stand before and after the one that is read. */
final class OtherTables {
  private static final int MAX_NAMED = 12;

  private final RowQueue queue;
  private final ReadOptions options;
  private final ReadLog log;
  private final boolean repeatable;
  private final List<String> others = new ArrayList<>();
  private boolean told;

  /** Moves to the table that {@code options} ask for. */
  OtherTables(RowQueue queue, boolean repeatable, ReadOptions options, ReadLog log)
      throws IOException {
    this.queue = queue;
    this.options = options;
    this.log = log;
    this.repeatable = repeatable;
    for (int number = 1; number < options.table; number++) {
      if (!pass(number) || !queue.hasReturned()) {
        throw log.refuse(
            "there is no table "
                + options.table
                + "; it has "
                + others.size()
                + ". Lower --table.");
      }
    }
  }

  /** Reads through a table, and returns whether there was one. */
  private boolean pass(int number) throws IOException {
    ReadLog unheard = new ReadLog(log.name());
    ReadOptions lenient = new ReadOptions();
    lenient.missing = options.missing;
    lenient.skipBadRows = true;
    FirstRows sample = new FirstRows(queue, lenient, unheard);
    if (sample.data.isEmpty()) {
      return false;
    }
    TableLayout layout = new TableLayout(sample, queue, null, lenient, unheard);
    String title = layout.header.title;
    others.add(
        number
            + ": "
            + (title.isEmpty() ? "" : CellRow.quote(title) + " ")
            + "at "
            + queue.place(sample.data.get(0).row));
    BitSet columns = layout.numeric;
    DataRows body = new DataRows(layout, columns, queue, lenient, unheard);
    double[] values = new double[columns.cardinality()];
    for (boolean more = true; more; ) {
      more = body.next(values);
    }
    return true;
  }

  /** Names the other tables, once the chosen one has been read. */
  void tell() throws IOException {
    if (told || !queue.hasReturned() || options.table > 1) {
      return;
    }
    told = true;
    CellRow next = queue.next();
    if (next == null) {
      return;
    }
    queue.putBack(List.of(next));
    try {
      // A pipe may never end, so it is not searched.
      for (int number = 2; repeatable && number <= MAX_NAMED && queue.hasReturned(); number++) {
        pass(number);
      }
    } catch (InputException e) {
      others.add("more that cannot be read");
    }
    log.notice(
        "Read only the first table, which ends before "
            + queue.place(next)
            + ". Choose another with --table"
            + (others.isEmpty() ? "." : " (" + String.join("; ", others) + ")."));
  }
}
