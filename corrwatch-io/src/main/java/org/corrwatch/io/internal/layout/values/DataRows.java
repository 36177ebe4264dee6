package org.corrwatch.io.internal.layout.values;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.PlainRows;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.layout.names.NamePatterns;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.layout.records.StatusWords;
import org.corrwatch.io.internal.layout.roles.TableLayout;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.Numbers;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * The rows of data in file order, up to the end of the input or the next table. A row that is not
 * data is held until what follows shows it to be a note, the top of another table, or a bad row.
 */
public final class DataRows {
  private static final int MAX_HELD = 1000;

  /** More rows of numbers than this below the data are not totals. */
  private static final int MAX_TOTALS = 10;

  private final TableLayout layout;
  private final RowQueue queue;
  private final RowReader reader;
  private final ReadOptions options;
  private final ReadLog log;
  private final @Nullable PlainRows plain;
  private final List<ClassifiedRow> held = new ArrayList<>();
  private @Nullable CellRow row;
  private @Nullable Instant time;
  private int direction;
  private final BadRows badRows;
  private final Flags flags;
  private final IntFunction<String> texts = this::text;

  /** The columns of text that may yet show numbers, and the numbers that they have shown. */
  private final int[] watched;

  private final Set<String> strays = new HashSet<>();

  /** A comment that may be the header of another table. */
  private @Nullable ClassifiedRow comment;

  /** Whether the header begins with a time, so that the next one may pass for a row. */
  private final boolean stamped;

  private boolean ended;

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
    BitSet excluded = NamePatterns.matching(layout.names, options.exclude);
    this.watched =
        layout.roles.worded.stream()
            .filter(
                column ->
                    !layout.roles.marks(column).isEmpty()
                        && !excluded.get(column)
                        && options.columns.isEmpty()
                        && !wanted.get(column))
            .toArray();
    Arrays.stream(watched).forEach(kept::set);
    kept.or(flags.columns);
    this.plain = queue.rows.plain(reader.plan(kept));
    this.badRows = new BadRows(queue, options, log);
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
    while (!ended) {
      if (plain != null
          && held.isEmpty()
          && comment == null
          && queue.isBetweenLines()
          && plain.take(values)) {
        accept(null, plain.stamp(), values);
        return true;
      }
      CellRow next = queue.next();
      if (next == null) {
        end();
      } else if (take(next, values)) {
        return true;
      }
    }
    return false;
  }

  private void accept(@Nullable CellRow taken, @Nullable Stamp stamp, double[] values)
      throws InputException {
    if (time != null && stamp != null && direction == 0) {
      direction = Integer.signum(stamp.instant().compareTo(time));
    }
    row = taken;
    time = stamp == null ? null : stamp.instant();
    reader.finish(values);
    flags.blank(texts, values);
    for (int column : watched) {
      if (!Double.isNaN(Numbers.EITHER.parse(text(column)))
          && strays.add(text(column))
          && strays.size() > ClassifiedRow.RUN) {
        String marks =
            layout.roles.marks(column).stream()
                .map(text -> " --missing " + CellRow.quote(text))
                .collect(Collectors.joining());
        throw log.refuse(
            "%s was left out as text, but has numbers by %s. To read them, pass%s.",
            CellRow.quote(layout.names.get(column)), place(), marks);
      }
    }
  }

  private boolean take(CellRow next, double[] values) throws IOException {
    if (next.extent() == 0 && !(queue.isBare() && layout.time == null)) {
      log.skip("empty rows", 1);
      return false;
    }
    Stamp stamp = layout.time == null ? null : layout.time.read(next);
    if (comment != null && endsAtComment(comment, next, stamp)) {
      return false;
    }
    if (!queue.isBare() && !isData(next, stamp)) {
      hold(new ClassifiedRow(next, options.missing));
      return false;
    }
    if (!held.isEmpty()) {
      if (endsBefore(new ClassifiedRow(next, options.missing), stamp)) {
        return false;
      }
      rejectHeld();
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

  private void hold(ClassifiedRow other) throws IOException {
    boolean repeated = ClassifiedRow.repeats(other.row, layout.header.above);
    if (repeated && (held.isEmpty() || !ClassifiedRow.repeats(other.row, layout.header.rows))) {
      log.skip("repeated headers", 1);
    } else if (other.kind(0) == CellKind.TEXT && other.row.text(0).startsWith("#")) {
      log.skip("comments", 1);
      comment = other.values == 0 && other.extent >= 2 ? other : null;
    } else if (other.values > 0
        && reader.isCutOff(other.row)
        && held.isEmpty()
        && hasDigit(other.row.text(0))) {
      log.cutOff(other.row.line());
    } else if (held.isEmpty()
        || other.values < 2
        || ColumnNames.isSummary(other.row.text(0))
        || !endsBefore(other, null)) {
      held.add(other);
      if (held.size() > MAX_HELD || (held.size() == 1 && hasBrokenTime(other))) {
        rejectHeld();
      }
    }
  }

  /**
   * Ends the table if the comment before {@code next} names its cells, and either begins as this
   * table's own header does or stands before a row that does not carry on from the last.
   */
  private boolean endsAtComment(ClassifiedRow top, CellRow next, @Nullable Stamp stamp) {
    comment = null;
    ClassifiedRow first = new ClassifiedRow(next, options.missing);
    boolean alike =
        layout.header.isCommented() && ClassifiedRow.beginAlike(layout.header.rows.get(0), top.row);
    boolean fresh =
        layout.time != null
            && time != null
            && stamp != null
            && direction != 0
            && Integer.signum(stamp.instant().compareTo(time)) == -direction;
    // In a sentence every word is a cell, if blanks part them.
    boolean prose = queue.rows.separator() == ' ' && !layout.header.isCommented();
    boolean other =
        !reader.hasRightLength(next)
            || (layout.time != null && stamp == null)
            || (layout.time == null && layout.header.isCommented());
    if (first.isData() && top.isCommentedHeader(first) && (alike || (!prose && (fresh || other)))) {
      queue.putBack(List.of(top.row, next));
      log.skip("notes below", held.size());
      held.clear();
      finish();
    }
    return ended;
  }

  private boolean hasBrokenTime(ClassifiedRow other) {
    return layout.time != null
        && other.values > 0
        && !other.isWords()
        && reader.hasRightLength(other.row)
        && 2 * other.filled > reader.columns.length
        && hasDigit(other.row.text(layout.time.columns[0]))
        && !ColumnNames.isSummary(other.row.text(0));
  }

  private static boolean hasDigit(String text) {
    return text.chars().anyMatch(Character::isDigit);
  }

  /** Ends the table if what is held is the top of another, whose first row is {@code next}. */
  private boolean endsBefore(ClassifiedRow next, @Nullable Stamp stamp) {
    boolean headed = false;
    boolean sameHeader = false;
    for (ClassifiedRow other : held) {
      sameHeader |= ClassifiedRow.repeats(other.row, layout.header.rows);
      headed |= other.couldHead(next, queue.isRagged()) && other.extent >= next.extent - 1;
    }
    boolean goesOn =
        stamp != null
            && time != null
            && Integer.signum(stamp.instant().compareTo(time)) == direction;
    if (sameHeader && goesOn) { // a page break
      log.skip("repeated headers", held.size());
      held.clear();
      return false;
    }
    if (headed || sameHeader) {
      List<CellRow> top = new ArrayList<>();
      for (ClassifiedRow other : held) {
        top.add(other.row);
      }
      top.add(next.row);
      queue.putBack(top);
      held.clear();
      finish();
    }
    return ended;
  }

  private void rejectHeld() throws IOException {
    for (ClassifiedRow other : held) {
      Stamp stamp = layout.time == null ? null : layout.time.read(other.row);
      String fault = reader.read(other.row, stamp, new double[reader.columns.length]);
      badRows.reject(
          fault != null
              ? fault
              : queue.place(other.row)
                  + " begins "
                  + CellRow.quote(other.row.text(0))
                  + " and is not data, but data follows. Remove it",
          reader::isFaulty);
    }
    held.clear();
  }

  private void end() throws IOException {
    List<ClassifiedRow> numbered = new ArrayList<>();
    for (ClassifiedRow other : held) {
      if (other.values > 0) {
        numbered.add(other);
      }
    }
    if (numbered.size() > MAX_TOTALS && !ColumnNames.isSummary(numbered.get(0).row.text(0))) {
      rejectHeld();
    } else if (!numbered.isEmpty()) {
      CellRow first = numbered.get(0).row;
      log.notice(
          "What stands below the data is taken as notes, though %s (%s) has numbers.",
          queue.place(first), CellRow.quote(first.text(0)));
    }
    log.skip("notes below", held.size());
    finish();
  }

  private void finish() {
    ended = true;
    badRows.tell();
    reader.tell();
  }
}
