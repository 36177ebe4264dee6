package org.corrwatch.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.cells.Log;
import org.corrwatch.io.internal.cells.Row;

/** The tables of a file that stand before and after the one that is read. */
final class Sections {
  private static final int MAX_NAMED = 12;

  private final RowQueue queue;
  private final TableOptions options;
  private final Log log;
  private final boolean repeatable;
  private final List<String> others = new ArrayList<>();
  private boolean told;

  /** Moves to the table that {@code options} ask for. */
  Sections(RowQueue queue, boolean repeatable, TableOptions options, Log log) throws IOException {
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
    Log unheard = new Log(log.name());
    TableOptions lenient =
        TableOptions.defaults().withMissing(options.missing).withSkipBadRows(true);
    Sample sample = new Sample(queue, lenient, unheard);
    if (sample.data.isEmpty()) {
      return false;
    }
    Layout layout = new Layout(sample, queue, null, lenient, unheard);
    String title = layout.header.title;
    others.add(
        number
            + ": "
            + (title.isEmpty() ? "" : Row.quote(title) + " ")
            + "at "
            + queue.place(sample.data.get(0).row));
    BitSet columns = layout.numeric;
    Body body = new Body(layout, columns, queue, lenient, unheard);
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
    Row next = queue.next();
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
