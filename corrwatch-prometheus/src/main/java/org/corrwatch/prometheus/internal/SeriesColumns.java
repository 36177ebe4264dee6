package org.corrwatch.prometheus.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Lays readings out as rows. A series has a column from its first reading until it has been away
 * for a while, and columns are in the order of their names, wherever the pages happened to begin.
 */
final class SeriesColumns {
  /** Long enough for missed scrapes. After that the detector keeps its place for a while. */
  static final int ROWS_BEFORE_LEAVING = 30;

  /** A series that has come back after so many rows is fitful, and is not told of at every gap. */
  private static final int FITFUL_GAP = 5;

  private static final int ROWS_BEFORE_FITFUL_LEAVES = 240;

  private static final class Column {
    long seenAt;
    long staysUntil;
    double value;
  }

  private final Map<String, Column> byName = new HashMap<>();
  private List<String> names = List.of();
  private Column[] ordered = {};
  private double[] row = {};
  private long rows;

  /** Returns the same list for as long as the columns stay the same. */
  List<String> names() {
    return names;
  }

  double[] row() {
    return row;
  }

  void fill(List<SamplePage.Variable> series, double[] readings) {
    rows++;
    boolean came = false;
    for (int i = 0; i < readings.length; i++) {
      if (!Double.isNaN(readings[i])) {
        Column column = byName.computeIfAbsent(series.get(i).name(), name -> new Column());
        boolean fitful = column.seenAt > 0 && rows - column.seenAt > FITFUL_GAP;
        long stay = fitful ? ROWS_BEFORE_FITFUL_LEAVES : ROWS_BEFORE_LEAVING;
        came |= rows > column.staysUntil;
        column.staysUntil = Math.max(column.staysUntil, rows + stay);
        column.seenAt = rows;
        column.value = readings[i];
      }
    }
    // One that has left is remembered for longer, to tell that it is fitful if it comes back.
    byName.values().removeIf(column -> rows - column.seenAt > ROWS_BEFORE_FITFUL_LEAVES);
    if (came || Arrays.stream(ordered).anyMatch(column -> rows >= column.staysUntil)) {
      names =
          byName.entrySet().stream()
              .filter(entry -> rows < entry.getValue().staysUntil)
              .map(Map.Entry::getKey)
              .sorted()
              .toList();
      ordered = names.stream().map(byName::get).toArray(Column[]::new);
      row = new double[ordered.length];
    }
    Arrays.setAll(row, i -> ordered[i].seenAt == rows ? ordered[i].value : Double.NaN);
  }
}
