package org.corrwatch.io.internal.layout.header;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.Numbers;

/** Where among some rows the data of the first table begins and ends, and what its columns hold. */
final class DataExtent {
  final int first;
  final int end;
  private final List<ClassifiedRow> rows;
  private final RowQueue queue;
  private CellKind[] types = {};

  DataExtent(List<ClassifiedRow> rows, RowQueue queue, ReadOptions options, ReadLog log) {
    this.rows = rows;
    this.queue = queue;

    if (queue.isBare() || options.headerRows != null) {
      first =
          queue.isBare() || options.headerRows == null
              ? 0
              : Math.min(options.headerRows, rows.size());
      types = majorities(first, end(first));
    } else {
      int run = firstRun();
      types = majorities(run, end(run));
      first = firstData(run, log);
      if (first > run) { // a header that looked like data has voted
        types = majorities(first, end(first));
      }
    }
    end = end(first);
  }

  CellKind type(int column) {
    return column < types.length ? types[column] : CellKind.BLANK;
  }

  /** Returns the start of the first run of data that no words break, or else of the longest. */
  private int firstRun() {
    int best = -1;
    int longest = 0;
    for (int i = 0, start = 0, length = 0; i < rows.size() && longest < ClassifiedRow.RUN; i++) {
      ClassifiedRow row = rows.get(i);
      if (row.isData()) {
        start = length++ == 0 ? i : start;
        best = length >= longest ? start : best;
        longest = Math.max(longest, length);
      } else if (row.isWords() && !row.isComment()) {
        length = 0;
      }
    }
    for (int i = 0; i < rows.size() && best < 0; i++) {
      best = rows.get(i).values > 0 && !rows.get(i).isComment() ? i : -1;
    }
    return best < 0 ? rows.size() : best;
  }

  /** Returns where the table that has a row at {@code from} ends: at a header of another. */
  private int end(int from) {
    for (int i = from + 1; i + 1 < rows.size() && !queue.isBare(); i++) {
      if (isNewHeader(i, rows.get(i + 1))) {
        return i;
      }
    }
    return rows.size();
  }

  private boolean isNewHeader(int index, ClassifiedRow next) {
    ClassifiedRow top = rows.get(index);
    boolean commented =
        top.isCommentedHeader(next)
            && index > 0
            && rows.get(index - 1).isData()
            && hasCommentedHeader(index);
    if (!top.couldHead(next, queue.isRagged()) && !commented) {
      return false;
    }
    List<CellRow> earlier = new ArrayList<>();
    for (ClassifiedRow row : rows.subList(0, index)) {
      if (row.values == 0 || row.isWords()) {
        earlier.add(row.row);
      }
    }
    return !ClassifiedRow.repeats(rows.get(index).row, earlier);
  }

  /**
   * Returns whether an earlier header is a comment that begins as the row at {@code index} does.
   */
  private boolean hasCommentedHeader(int index) {
    for (int i = 0; i + 1 < index; i++) {
      if (rows.get(i + 1).isData()) {
        return rows.get(i).isCommentedHeader(rows.get(i + 1))
            && ClassifiedRow.beginAlike(rows.get(i).row, rows.get(index).row);
      }
    }
    return false;
  }

  private CellKind[] majorities(int from, int to) {
    List<ClassifiedRow> voters = new ArrayList<>();
    int width = 0;
    for (ClassifiedRow row : rows.subList(from, to)) {
      if (queue.isBare() || (!row.isWords() && !row.isComment())) {
        voters.add(row);
        width = Math.max(width, row.extent);
      }
    }
    CellKind[] found = new CellKind[width];
    for (int column = 0; column < width; column++) {
      found[column] = ColumnVote.of(voters, column);
    }
    return found;
  }

  /**
   * Returns the first row that suits the columns. It may come before the first clean run, so that a
   * bad row near the top is an error and does not turn the rows above it into a title.
   */
  private int firstData(int run, ReadLog log) {
    int first = -1;
    for (int i = 0; i < rows.size() && (first < 0 || i < run); i++) {
      if (first < 0 && i == 0 && isRisingWholeNumbers()) {
        log.notice(
            "The first row is taken as a header of numbers. If it is data, pass --header-rows 0.");
      } else if (first < 0 && suits(i)) {
        first = i;
      } else if (first >= 0 && isNewHeader(i, rows.get(run))) {
        if (first > 0 && rows.get(first - 1).couldHead(rows.get(first), queue.isRagged())) {
          log.notice(
              "The few numbers from "
                  + queue.place(rows.get(first).row)
                  + " on are taken as part of the title, since a longer table follows.");
        }
        first = -1;
      }
    }
    return first < 0 ? rows.size() : first;
  }

  private boolean suits(int index) {
    ClassifiedRow row = rows.get(index);
    int good = 0;
    int bad = 0;
    int lead = -1;
    for (int column = 0; column < Math.max(row.extent, types.length); column++) {
      CellKind type = type(column);
      CellKind kind = row.kind(column);
      lead =
          type.isValue() && (lead < 0 || (type == CellKind.TIME && type(lead) != type))
              ? column
              : lead;
      if (type != CellKind.TEXT && kind != CellKind.BLANK && kind != CellKind.MISSING) {
        boolean same =
            kind == type
                || (kind == CellKind.NUMBER && type != CellKind.TIME && type != CellKind.CLOCK);
        good += same ? 1 : 0;
        bad += same ? 0 : 1;
      }
    }
    if (row.isComment() || lead < 0) {
      return false;
    }
    ClassifiedRow before = index == 0 ? null : rows.get(index - 1);
    boolean headed = before != null && isCompleteHeader(before);
    if (type(lead) == CellKind.TIME && row.kind(lead) == CellKind.TIME) {
      return true;
    }
    if (good == 0) {
      return bad == 0
          && type(lead) != CellKind.TIME
          && row.filled > row.texts
          && !row.row.text(row.extent - 1).equals("-");
    }
    if (headed) {
      return good >= bad || type(lead) != CellKind.TIME;
    }
    return good > bad && type(lead) != CellKind.TIME && !namesAreNumbers(index, lead);
  }

  /** Tells a header of channels or wavelengths, such as "101,102,105", from the numbers below. */
  private boolean isRisingWholeNumbers() {
    ClassifiedRow top = rows.get(0);
    boolean rising = rows.size() > ClassifiedRow.RUN && top.extent >= 3 && top.values == top.extent;
    int fractions = 0;
    int far = 0;
    int counted = 0;
    double last = 0;
    for (int column = 0; column < top.extent && rising; column++) {
      double name = Numbers.POINT.parse(top.row.text(column));
      double below = Numbers.EITHER.parse(rows.get(1).row.text(column));
      rising = name > last && name == Math.rint(name);
      fractions += below != Math.rint(below) ? 1 : 0;
      // A series that starts at a round number goes on near it.
      far += Math.abs(below - name) > name / 2 ? 1 : 0;
      counted += name == column + 1 && below != name ? 1 : 0;
      last = name;
    }
    boolean numbered = last == top.extent && top.extent >= 4 && 2 * counted > top.extent;
    return rising && (numbered || (far == top.extent && 2 * fractions > top.extent));
  }

  /** Returns whether a row gives every column of numbers a name of its own. */
  private boolean isCompleteHeader(ClassifiedRow row) {
    if (!row.isWords() || row.isComment()) {
      return false;
    }
    Set<String> names = new HashSet<>();
    for (int column = 1; column < types.length; column++) {
      if (type(column) == CellKind.NUMBER
          && (row.kind(column) == CellKind.BLANK || !names.add(row.row.text(column)))) {
        return false;
      }
    }
    return row.filled > 1;
  }

  /** Tells a header such as "time,101,102", ",0,1,2" or "0,1,2" from the first row of data. */
  private boolean namesAreNumbers(int index, int lead) {
    ClassifiedRow row = rows.get(index);
    if (row.kind(lead) == CellKind.TEXT) {
      return true;
    }
    int from = row.kind(0) == CellKind.NUMBER ? 0 : 1;
    boolean counts = row.extent - from >= 2;
    for (int column = from; column < row.extent && counts; column++) {
      counts = row.row.text(column).equals(Integer.toString(column - from));
    }
    ClassifiedRow next = index + 1 < rows.size() ? rows.get(index + 1) : null;
    // Data of small whole numbers may well begin with 0,1; names are followed by something else.
    return counts
        && next != null
        && (from == 1 || row.extent > 3 || next.row.text(row.extent - 1).length() > 2);
  }
}
