package org.corrwatch.io.internal.layout.values;

import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntFunction;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.PlainRows;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.layout.records.StatusWords;
import org.corrwatch.io.internal.layout.roles.TableLayout;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/** The rows of data in file order, up to the end of the input or the next table. */
public final class DataRows {

  private final TableLayout layout;
  private final RowQueue queue;
  private final RowReader reader;
  private final ReadOptions options;
  private final ReadLog log;
  private final @Nullable PlainRows plain;
  private @Nullable CellRow row;
  private @Nullable Instant time;
  private final BadRows badRows;
  private final Flags flags;
  private final IntFunction<String> texts = this::text;

  private final LateNumbers lateNumbers;
  private final Interruptions interruptions;

  /** Whether the header begins with a time, so that the next one may pass for a row. */
  private final boolean stamped;

  /** Reads the values of the {@code chosen} columns, and the text of the {@code wanted} ones. */
  public DataRows(
      TableLayout layout,
      BitSet chosen,
      BitSet wanted,
      RowQueue queue,
      ReadOptions options,
      ReadLog log) {
    this.layout = layout;
    this.queue = queue;
    this.options = options;
    this.log = log;
    this.reader = new RowReader(layout, chosen, queue, options, log);
    this.flags = new Flags(layout, chosen, options, log);
    BitSet kept = (BitSet) wanted.clone();
    this.lateNumbers = new LateNumbers(layout, wanted, options, log);
    Arrays.stream(lateNumbers.columns).forEach(kept::set);
    kept.or(flags.columns);
    this.plain = queue.rows.plain(reader.plan(kept));
    this.badRows = new BadRows(queue, options, log);
    this.interruptions = new Interruptions(layout, queue, reader, badRows, options, log);
    this.stamped =
        layout.header.rows.size() == 1
            && new ClassifiedRow(layout.header.rows.get(0), options.missing).isStampedHeader();
  }

  /** Returns the current row's time, or its place in a count, or null if there is neither. */
  public @Nullable Instant time() {
    return time;
  }

  /** Returns the current row's text in a column that was wanted. */
  public String text(int column) {
    return row != null ? row.text(column) : Objects.requireNonNull(plain).text(column);
  }

  /** Returns where the current row stands. */
  public String place() {
    return row != null ? queue.place(row) : "line " + Objects.requireNonNull(plain).line();
  }

  public boolean next(double[] values) throws IOException {
    while (!interruptions.hasEnded()) {
      if (plain != null
          && interruptions.isEmpty()
          && queue.isBetweenLines()
          && plain.take(values)) {
        accept(null, plain.stamp(), values);
        return true;
      }
      CellRow next = queue.next();
      if (next == null) {
        interruptions.end();
      } else if (take(next, values)) {
        return true;
      }
    }
    return false;
  }

  private void accept(@Nullable CellRow taken, @Nullable Stamp stamp, double[] values)
      throws InputException {

    row = taken;
    time = stamp == null ? null : stamp.instant();
    interruptions.saw(time);
    reader.finish(values);
    flags.blank(texts, values);
    lateNumbers.check(this);
  }

  private boolean take(CellRow next, double[] values) throws IOException {
    if (next.extent() == 0 && !(queue.isBare() && layout.time == null)) {
      log.skip("empty rows", 1);
      return false;
    }
    Stamp stamp = layout.time == null ? null : layout.time.read(next);
    if (interruptions.endsAtComment(next, stamp)) {
      return false;
    }
    if (!queue.isBare() && !isData(next, stamp)) {
      interruptions.hold(new ClassifiedRow(next, options.missing));
      return false;
    }
    if (!interruptions.giveWayTo(next, stamp)) {
      return false;
    }
    String fault = reader.read(next, stamp, values);
    if (fault == null) {
      accept(next, stamp, values);
    } else if (reader.isCutOff(next)) {
      log.cutOff(next.line());
    } else {
      badRows.reject(fault, reader::isFaulty);
    }
    return fault == null;
  }

  private boolean isData(CellRow next, @Nullable Stamp stamp) {
    Object first = next.cell(0);
    if (first instanceof String text
        && text.startsWith("#")
        && CellKind.of(text) == CellKind.TEXT) {
      return layout.roles.worded.get(0)
          && reader.hasRightLength(next)
          && !new ClassifiedRow(next, options.missing).isComment();
    }
    if (layout.time != null) {
      return stamp != null && !(stamped && new ClassifiedRow(next, options.missing).isWords());
    }
    boolean worded =
        CellKind.of(first) == CellKind.TEXT
            && !StatusWords.isAmong(first.toString(), options.missing);
    if (worded && (!RowReader.isLabel(first.toString()) || !reader.hasRightLength(next))) {
      return false;
    }
    for (int column : reader.columns) {
      if (CellKind.of(next.cell(column)).isValue()) {
        return !ClassifiedRow.repeats(next, layout.header.rows)
            || layout.header.names.get(0).equals("0");
      }
    }
    ClassifiedRow glance = new ClassifiedRow(next, options.missing);
    if (reader.isAllStatuses(next)) {
      return true;
    }
    boolean labelled =
        layout.roles.worded.get(0) && glance.texts <= layout.roles.worded.cardinality();
    return glance.texts == 0 || (labelled && (glance.filled > glance.texts || !queue.isRagged()));
  }
}
