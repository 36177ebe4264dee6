package org.corrwatch.io.internal.layout.values;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.layout.roles.TableLayout;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * The rows among the data that are not data. Each is held until what follows shows it to be a note,
 * the top of another table, or a bad row.
 */
final class Interruptions {
  private static final int MAX_HELD = 1000;

  /** More rows of numbers than this below the data are not totals. */
  private static final int MAX_TOTALS = 10;

  private final TableLayout layout;
  private final RowQueue queue;
  private final RowReader reader;
  private final BadRows badRows;
  private final ReadOptions options;
  private final ReadLog log;
  private final List<ClassifiedRow> held = new ArrayList<>();

  /** A comment that may be the header of another table. */
  private @Nullable ClassifiedRow comment;

  /** The time of the latest row of data, and the sign of the first step that the time took. */
  private @Nullable Instant time;

  private int direction;
  private boolean ended;

  Interruptions(
      TableLayout layout,
      RowQueue queue,
      RowReader reader,
      BadRows badRows,
      ReadOptions options,
      ReadLog log) {
    this.layout = layout;
    this.queue = queue;
    this.reader = reader;
    this.badRows = badRows;
    this.options = options;
    this.log = log;
  }

  /** Returns whether no row awaits its verdict. */
  boolean isEmpty() {
    return held.isEmpty() && comment == null;
  }

  /** Returns whether the table has ended, with the input or at another table. */
  boolean hasEnded() {
    return ended;
  }

  /** Takes the time of a row of data. */
  void saw(@Nullable Instant next) {
    if (time != null && next != null && direction == 0) {
      direction = Integer.signum(next.compareTo(time));
    }
    time = next;
  }

  /** Settles what is held now that data follows, and returns whether that data is of this table. */
  boolean giveWayTo(CellRow next, @Nullable Stamp stamp) throws IOException {
    if (!held.isEmpty() && !endsBefore(new ClassifiedRow(next, options.missing), stamp)) {
      rejectHeld();
    }
    return !ended;
  }

  void hold(ClassifiedRow other) throws IOException {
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
  boolean endsAtComment(CellRow next, @Nullable Stamp stamp) {
    ClassifiedRow top = comment;
    if (top == null) {
      return false;
    }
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

  /** Settles what is held at the end of the input. */
  void end() throws IOException {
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
