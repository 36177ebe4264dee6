package org.corrwatch.io.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.io.DateOrder;
import org.corrwatch.io.InputException;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.InputSource;
import org.corrwatch.io.internal.cells.Limits;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.Stamp;
import org.corrwatch.io.internal.spelling.Times;
import org.jspecify.annotations.Nullable;

/** The part that each column plays: the time, a variable, a label, or none. */
final class TableLayout {
  final FirstRows sample;
  final TableHeader header;
  final @Nullable TimeColumn time;

  /** A distinct name for every column. */
  final List<String> names;

  /** The columns of numbers and of anything else, those excluded among them. */
  final BitSet numeric = new BitSet();

  final BitSet labels = new BitSet();

  /** The columns with no name and no value. */
  final BitSet unused = new BitSet();

  /** Settles the layout; {@code source} is for looking further ahead than the sample. */
  TableLayout(
      FirstRows sample,
      RowQueue queue,
      @Nullable InputSource source,
      ReadOptions options,
      ReadLog log)
      throws IOException {
    this.sample = sample;
    header = new TableHeader(sample, queue, options, log);
    TimeColumn found = TimeColumn.find(sample, header, options, log);
    time =
        found == null
            ? null
            : DayOrMonth.settle(found, sample, source, queue.rows.separator(), options, log);
    BitSet counts = assign();
    Limits.checkVariables(log.name(), numeric.cardinality());
    names = name(log);
    describeTime(log);
    if (!counts.isEmpty()) {
      log.describe("index", ReadLog.some(NamePatterns.pick(names, counts)) + ", not a variable");
    }
    int last = numeric.length() - 1;
    if (numeric.cardinality() > 3
        && Times.parse(names.get(last), DateOrder.MDY) != null
        && !isDated()) {
      log.notice(
          "The names of the columns look like dates. Each row must be a time and each column a"
              + " variable, so the table may have to be transposed.");
    }
  }

  /** Sorts the columns into their parts, and returns those that count the rows. */
  private BitSet assign() {
    List<String> given = header.names;
    BitSet counts = new BitSet();
    for (int column = 0; column < given.size(); column = TimeColumn.next(column, given)) {
      // Beside a real time, a column that only rises is a counter unless it is named as an index.
      boolean spare = isDated() && ColumnNames.mayBeCount(given.get(column)) && column > 0;
      boolean twin = isDated() && TimeColumn.isOtherTime(sample, given.get(column), column);
      counts.set(column, twin || (!spare && TimeColumn.isCount(sample, header, column)));
    }
    BitSet taken = (BitSet) counts.clone();
    for (int column : time == null ? new int[0] : time.columns) {
      taken.set(column);
      counts.set(column, !isDated());
    }
    int first = 0;
    int last = given.size() - 1;
    while (!header.exists && first < last && sample.type(first) == CellKind.BLANK) {
      first++;
    }
    while (!header.exists && last > first && sample.type(last) == CellKind.BLANK) {
      last--;
    }
    for (int column = taken.nextClearBit(0);
        column < given.size();
        column = taken.nextClearBit(column + 1)) {
      CellKind type = sample.type(column);
      if (type == CellKind.BLANK
          && (header.exists ? given.get(column).isEmpty() : column < first || column > last)) {
        unused.set(column);
      } else if (type == CellKind.NUMBER || type == CellKind.BLANK || type == CellKind.MISSING) {
        numeric.set(column);
      } else {
        (type == CellKind.QUANTITY && NumberNotation.unit(sample, column) != null
                ? numeric
                : labels)
            .set(column);
      }
    }
    return counts;
  }

  private List<String> name(ReadLog log) {
    List<String> named = new ArrayList<>(header.names);
    for (int column = 0, variable = 0; column < named.size(); column++) {
      if (named.get(column).isEmpty()) {
        named.set(column, numeric.get(column) ? "x" + variable : "column " + (column + 1));
      }
      variable += numeric.get(column) ? 1 : 0;
    }
    return ColumnNames.distinct(named, log);
  }

  private void describeTime(ReadLog log) {
    if (time == null || !time.isDated()) {
      log.describe("time", "none; rows count from 1");
      return;
    }
    List<String> parts = new ArrayList<>();
    for (int column : time.columns) {
      parts.add(names.get(column));
    }
    log.describe("time", ReadLog.some(parts) + ", as " + time.spelling());
  }

  boolean isDated() {
    return time != null && time.isDated();
  }

  /** Returns the times of the sample's rows, with null for those that have none. */
  List<@Nullable Stamp> stamps() {
    List<@Nullable Stamp> stamps = new ArrayList<>();
    for (ClassifiedRow row : sample.data) {
      stamps.add(time == null ? null : time.read(row.row));
    }
    return stamps;
  }

  @Nullable TimeStyle timeStyle() {
    Stamp first = null;
    boolean clock = false;
    for (Stamp stamp : isDated() ? stamps() : List.<Stamp>of()) {
      first = first != null ? first : stamp;
      clock |= stamp != null && stamp.clock();
    }
    return isDated() ? new TimeStyle(!clock, first == null ? null : first.offset()) : null;
  }

  /** Tells of the columns that hold no numbers, unless the user has left them out already. */
  void noticeLeftOut(BitSet columns, ReadOptions options, ReadLog log) {
    BitSet left = (BitSet) columns.clone();
    left.andNot(NamePatterns.matching(names, options.exclude));
    if (!options.columns.isEmpty()) {
      left.and(NamePatterns.matching(names, options.columns));
    }
    if (!left.isEmpty()) {
      CellRow first = sample.data.get(0).row;
      String example = first.text(left.nextSetBit(0));
      log.notice(
          "Left out, since they hold text and not numbers: "
              + ReadLog.some(NamePatterns.pick(names, left))
              + (example.isEmpty() ? "." : " (such as " + CellRow.quote(example) + ")."));
    }
  }

  /** Refuses the options that need times, in a table that has none. */
  void checkTimeOptions(ReadOptions options, ReadLog log) throws InputException {
    if ((options.step != null && !isDated()) || (options.sort && time == null)) {
      throw log.refuse(
          (options.sort ? "--sort" : "--step")
              + " needs times, and none were found. Name their column with --time-column.");
    }
  }
}
