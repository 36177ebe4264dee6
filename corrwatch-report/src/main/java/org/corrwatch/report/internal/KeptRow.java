package org.corrwatch.report.internal;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row that the report remembers. What outlasts {@link RecentRows} picks a copy. */
@SuppressWarnings("ArrayRecordComponent") // rows are never compared
record KeptRow(long number, @Nullable Instant time, List<String> columns, double[] values) {

  /** Returns one column of some rows. */
  static double[] column(List<KeptRow> rows, int column) {
    return rows.stream().mapToDouble(row -> row.values[column]).toArray();
  }

  /** Returns the first of some rows of the same columns, with the means of the values present. */
  static KeptRow mean(List<KeptRow> rows) {
    KeptRow first = rows.get(0);
    if (rows.size() == 1) {
      return first;
    }
    double[] means = new double[first.values.length];
    Arrays.setAll(
        means,
        j -> Arrays.stream(column(rows, j)).filter(Double::isFinite).average().orElse(Double.NaN));
    return new KeptRow(first.number, first.time, first.columns, means);
  }

  /** Cuts rows down to a few variables, wherever each row keeps them; an absent one is missing. */
  static final class Picker {
    private final List<String> variables;
    private List<String> columns = List.of();
    private int[] places = {};

    Picker(List<String> variables) {
      this.variables = variables;
    }

    @SuppressWarnings("ReferenceEquality") // comparing a million names a row would be the cost
    KeptRow pick(KeptRow row) {
      if (row.columns == variables) {
        return new KeptRow(row.number, row.time, variables, row.values.clone());
      } else if (row.columns != columns) {
        columns = row.columns;
        places = variables.stream().mapToInt(columns::indexOf).toArray();
      }
      double[] picked = new double[places.length];
      for (int i = 0; i < places.length; i++) {
        picked[i] = places[i] < 0 ? Double.NaN : row.values[places[i]];
      }
      return new KeptRow(row.number, row.time, variables, picked);
    }
  }
}
