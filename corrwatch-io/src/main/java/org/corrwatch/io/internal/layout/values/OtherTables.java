package org.corrwatch.io.internal.layout.values;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.header.FirstRows;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.layout.roles.ColumnRole;
import org.corrwatch.io.internal.layout.roles.TableLayout;

/** The tables of a file that stand before and after the one that is read. */
public final class OtherTables {
  private static final int MAX_NAMED = 12;

  private final RowQueue queue;
  private final ReadOptions options;
  private final ReadLog log;
  private final int wanted;
  private final List<String> others = new ArrayList<>();
  private int chosen = 1;
  private boolean told;
  private final ReadOptions lenient = new ReadOptions();

  public OtherTables(RowQueue queue, ReadOptions options, ReadLog log) {
    this.queue = queue;
    this.options = options;
    this.log = log;
    this.wanted = queue.typed ? 0 : options.table;
    lenient.missing = options.missing;
    lenient.skipBadRows = true;
  }

  /** Moves to the table that the options ask for, or else to the first that is no mere preface. */
  public FirstRows choose() throws IOException {
    for (; chosen < wanted; chosen++) {
      if (!pass(chosen) || !queue.hasReturned()) {
        throw log.refuse(
            "there is no table " + wanted + "; it has " + others.size() + ". Lower --table.");
      }
    }
    FirstRows sample = new FirstRows(queue, options, log);
    while (wanted == 0 && sample.isPreface()) {
      pass(chosen++, sample);
      sample = new FirstRows(queue, options, log);
    }
    if (wanted == 0 && chosen > 1) {
      log.notice(
          "Read table %s, since what stands above it is too short to watch. Choose another "
              + "with --table (%s).",
          chosen, String.join("; ", others));
      others.clear();
    }
    return sample;
  }

  /** Reads through a table, and returns whether there was one. */
  private boolean pass(int number) throws IOException {
    FirstRows sample = new FirstRows(queue, lenient, new ReadLog(log.name()));
    if (!sample.data.isEmpty()) {
      pass(number, sample);
    }
    return !sample.data.isEmpty();
  }

  private void pass(int number, FirstRows sample) throws IOException {
    ReadLog unheard = new ReadLog(log.name());
    TableLayout layout = new TableLayout(sample, queue, lenient, unheard);
    String title = layout.header.title;
    others.add(
        number
            + ": "
            + (title.isEmpty() ? "" : CellRow.quote(title) + " ")
            + "at "
            + queue.place(sample.data.get(0).row));
    BitSet columns = layout.roles.with(ColumnRole.VALUE);
    DataRows body = new DataRows(layout, columns, new BitSet(), queue, lenient, unheard);
    double[] values = new double[columns.cardinality()];
    for (boolean more = true; more; ) {
      more = body.next(values);
    }
  }

  /** Names the other tables, once the chosen one has been read. */
  public void tell() throws IOException {
    if (told || !queue.hasReturned() || wanted > 1) {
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
      for (int number = chosen + 1;
          queue.isRepeatable() && number <= MAX_NAMED && queue.hasReturned();
          number++) {
        pass(number);
      }
    } catch (InputException e) {
      others.add("more that cannot be read");
    }
    log.notice(
        "Read only %s, which ends before %s. Choose another with --table%s",
        chosen == 1 ? "the first table" : "table " + chosen,
        queue.place(next),
        others.isEmpty() ? "." : " (" + String.join("; ", others) + ").");
  }
}
