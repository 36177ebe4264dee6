package org.corrwatch.io.internal.layout.header;

import java.io.IOException;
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

/**
 * The first rows of a table, parted into what stands above the data and the data. Everything about
 * the table is decided from these rows, whose number is bounded so that a file is understood the
 * same way as it grows.
 */
public final class FirstRows {

  private static final int ROWS = 200;
  private static final int CELLS = 10_000;
  private static final int MAX_ROWS = 2000;
  private static final int MAX_CELLS = 8_000_000;

  /** A table of no more rows than this is too short to be watched. */
  static final int FEW_ROWS = 40;

  /** The titles and header, and the first rows of data. */
  public final List<ClassifiedRow> above = new ArrayList<>();

  public final List<ClassifiedRow> data = new ArrayList<>();

  /** How many of the rows above are a {@link Preamble}, and so no part of the header. */
  final int settings;

  private final List<ClassifiedRow> rows = new ArrayList<>();
  private final RowQueue queue;
  private final DataExtent extent;

  /** How many of the rows that were read are data of later tables. */
  private int later;

  /** Reads the sample and puts the data back. {@code data} is empty if there is no table. */
  public FirstRows(RowQueue queue, ReadOptions options, ReadLog log) throws IOException {
    this.queue = queue;
    if (!queue.isBare() && options.headerRows == null) {
      above.addAll(Preamble.take(queue, options, log));
    }
    int numbered = 0;
    for (ClassifiedRow row : above) {
      numbered += row.isData() ? 1 : 0;
    }
    settings = numbered >= ClassifiedRow.RUN ? above.size() : 0;
    read(options, log);
    extent = new DataExtent(rows, queue, options, log);
    above.addAll(rows.subList(0, extent.first));
    List<CellRow> rest = new ArrayList<>();
    for (int i = extent.first; i < rows.size(); i++) {
      ClassifiedRow row = rows.get(i);
      rest.add(row.row);
      if (i < extent.end && (queue.isBare() || (!row.isWords() && !row.isComment()))) {
        data.add(row);
      }
      later += i >= extent.end && row.isData() ? 1 : 0;
    }
    queue.putBack(rest);
  }

  /** Returns what most of a column's cells are: blank or missing only if none is anything else. */
  public CellKind type(int column) {
    return extent.type(column);
  }

  /** Returns a column's numbers, with NaN for its other cells. */
  public double[] numbers(int column) {
    double[] numbers = new double[data.size()];
    for (int i = 0; i < numbers.length; i++) {
      ClassifiedRow row = data.get(i);
      boolean number = row.kind(column) == CellKind.NUMBER;
      numbers[i] = number ? Numbers.EITHER.parse(row.row.text(column)) : Double.NaN;
    }
    return numbers;
  }

  /** Returns a column's different texts, blanks aside. */
  public Set<String> texts(int column) {
    Set<String> texts = new HashSet<>();
    for (ClassifiedRow row : data) {
      texts.add(row.row.text(column));
    }
    texts.remove("");
    return texts;
  }

  public CellRow last() {
    return data.get(data.size() - 1).row;
  }

  /** Returns whether this is a short table, such as a legend, above one that is far longer. */
  public boolean isPreface() {
    return data.size() <= FEW_ROWS && later > FEW_ROWS && later >= 3 * data.size();
  }

  private void read(ReadOptions options, ReadLog log) throws IOException {
    long weight = 0;
    long cells = 0;
    int run = 0;
    for (CellRow row; rows.size() < MAX_ROWS && (row = queue.next()) != null; ) {
      if (!queue.isBare() && row.extent() == 0) {
        log.skip("empty rows", 1);
        continue;
      }
      ClassifiedRow glance = new ClassifiedRow(row, options.missing);
      rows.add(glance);
      cells += row.size();
      if (queue.isBare() || glance.isData() || (glance.values > 0 && glance.texts == 0)) {
        run++;
        // Where most cells are blank, more rows are needed to see each series more than once.
        weight +=
            Math.max(glance.filled, CELLS / (2 * glance.filled < row.size() ? MAX_ROWS : ROWS));
      } else if (glance.isWords() && !glance.isComment()) {
        run = run >= ClassifiedRow.RUN ? run : 0;
      }
      boolean enough = weight >= CELLS && (run >= 4 * ClassifiedRow.RUN || cells > 10 * CELLS);
      if (cells > MAX_CELLS || (run >= ClassifiedRow.RUN && (enough || queue.isPaused()))) {
        return;
      }
    }
  }
}
