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
  /** Long enough for a restart; short enough that replaced pods do not pile up. */
  static final int ROWS_BEFORE_LEAVING = 240;

  private static final class Column {
    long seenAt;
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
    for (int i = 0; i < readings.length; i++) {
      if (!Double.isNaN(readings[i])) {
        Column column = byName.computeIfAbsent(series.get(i).name(), name -> new Column());
        column.seenAt = rows;
        column.value = readings[i];
      }
    }
    boolean left = byName.values().removeIf(column -> rows - column.seenAt >= ROWS_BEFORE_LEAVING);
    if (left || byName.size() != names.size()) {
      names = byName.keySet().stream().sorted().toList();
      ordered = names.stream().map(byName::get).toArray(Column[]::new);
      row = new double[ordered.length];
    }
    Arrays.setAll(row, i -> ordered[i].seenAt == rows ? ordered[i].value : Double.NaN);
  }
}
