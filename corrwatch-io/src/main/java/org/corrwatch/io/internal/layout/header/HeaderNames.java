package org.corrwatch.io.internal.layout.header;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.spelling.CellKind;

/** Makes one name for each column from the rows of a header, or from rows that may be one. */
final class HeaderNames {
  private static final String UNIT =
      "(?i)-|%|\\[.*]|\\(.*\\)|units?|°.?|deg ?[cf]?|.{1,5}/.{1,4}|[kmgµu]?([gmlvawsbn]|pa|hz|wh|bar)|rpm|psi|ppm|min";

  private final FirstRows sample;
  private final RowQueue queue;
  private final int width;

  HeaderNames(FirstRows sample, RowQueue queue, int width) {
    this.sample = sample;
    this.queue = queue;
    this.width = width;
  }

  List<String> join(List<ClassifiedRow> header, boolean asked, ReadLog log) {
    List<ClassifiedRow> kept = new ArrayList<>(header);
    // What follows the units, such as how each value was averaged, names nothing either.
    for (int units = kept.size() - 1; !asked && units > 0 && units >= kept.size() - 2; units--) {
      List<ClassifiedRow> without = kept.subList(0, units);
      if (isFull(kept.get(units - 1)) && isUnits(kept.get(units)) && areDistinct(joined(without))) {
        log.skip("rows of units", kept.size() - units);
        return joined(without);
      }
    }
    return joined(kept);
  }

  private static boolean isUnits(ClassifiedRow row) {
    int units = 0;
    int seen = 0;
    for (int column = 0; column < row.extent && seen < 50; column++) {
      seen += row.kind(column) == CellKind.BLANK ? 0 : 1;
      units += row.row.text(column).matches(UNIT) ? 1 : 0;
    }
    return 2 * units > seen;
  }

  List<String> joined(List<ClassifiedRow> header) {
    int size = width;
    List<List<String>> lines = new ArrayList<>();
    for (ClassifiedRow row : header) {
      lines.add(cells(row));
      size = Math.max(size, lines.get(lines.size() - 1).size());
    }
    String[] joined = new String[size];
    Arrays.fill(joined, "");
    boolean groups = true;
    boolean eachHasTimes = header.size() > 1 && timesRecur();
    for (int i = 0; i < header.size(); i++) {
      groups &= !isFull(header.get(i));
      List<String> line = lines.get(i);
      boolean indexName = i > 0 && header.get(i).extent == 1;
      String carried = "";
      for (int column = 0; column < size; column++) {
        String cell = column < line.size() ? line.get(column) : "";
        boolean spans = groups && i + 1 < header.size() && (column > 1 || eachHasTimes);
        boolean spacer =
            sample.type(column) == CellKind.BLANK
                && header.get(header.size() - 1).row.isBlank(column);
        carried = cell.isEmpty() && spans && !spacer ? carried : cell;
        if (!carried.isEmpty() && !carried.equals(joined[column])) {
          joined[column] =
              joined[column].isEmpty() || indexName ? carried : joined[column] + " " + carried;
        }
      }
    }
    return Arrays.asList(joined);
  }

  List<String> cells(ClassifiedRow glance) {
    CellRow row = glance.row;
    if (queue.rows.separator() == ' ' && !glance.isComment()) {
      CellRow joined = row.withWordsJoined();
      boolean fits =
          joined.size() == width
              || (joined.size() == width - 1 && sample.type(1) == CellKind.CLOCK);
      row = joined.size() < row.size() && (fits || row.size() > width) ? joined : row;
    }
    List<String> cells = new ArrayList<>();
    for (int column = 0, extent = row.extent(); column < extent; column++) {
      cells.add(ColumnNames.tidy(row.text(column)));
    }
    if (glance.isComment()) {
      cells.set(0, cells.get(0).substring(1).strip());
      if (queue.rows.separator() == ' ' && cells.get(0).isEmpty() && cells.size() > width) {
        cells.remove(0);
      }
    }
    boolean shortByOne =
        !queue.isRagged() && row.size() == width - 1 && sample.type(width - 1) != CellKind.BLANK;
    if (glance.isStampedHeader()) {
      cells.set(0, "time");
    }
    if (shortByOne && leadsWithLabel()) {
      cells.add(0, ""); // R, and pandas when it prints, give the row's label no cell
    }
    return cells;
  }

  private boolean leadsWithLabel() {
    return sample.type(0) != CellKind.NUMBER || ColumnSteps.of(sample, 0).isEven();
  }

  boolean areDistinct(List<String> candidates) {
    Set<String> seen = new HashSet<>();
    for (int column = 0; column < candidates.size(); column++) {
      if (sample.type(column) == CellKind.NUMBER && !seen.add(candidates.get(column))) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a row has a cell over every column of numbers but a leading index. */
  boolean isFull(ClassifiedRow row) {
    for (int column = 1; column < width; column++) {
      if (sample.type(column) == CellKind.NUMBER && row.kind(column) == CellKind.BLANK) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns whether times stand to the right of numbers too, so that the first have no group apart.
   */
  boolean timesRecur() {
    for (int column = 2; column < width && sample.type(0) == CellKind.TIME; column++) {
      if (sample.type(column) == CellKind.TIME && sample.type(column - 1) != CellKind.TIME) {
        return true;
      }
    }
    return false;
  }
}
