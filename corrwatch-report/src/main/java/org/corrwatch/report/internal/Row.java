package org.corrwatch.report.internal;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row that the report remembers. Nobody changes its values, so stretches may share it. */
@SuppressWarnings("ArrayRecordComponent") // rows are never compared
record Row(long number, @Nullable Instant time, List<String> columns, double[] values) {

  /** Returns one column of some rows. */
  static double[] column(List<Row> rows, int column) {
    return rows.stream().mapToDouble(row -> row.values[column]).toArray();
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
    Row pick(Row row) {
      if (row.columns == variables) {
        return row;
      } else if (row.columns != columns) {
        columns = row.columns;
        places = variables.stream().mapToInt(columns::indexOf).toArray();
      }
      double[] picked = new double[places.length];
      for (int i = 0; i < places.length; i++) {
        picked[i] = places[i] < 0 ? Double.NaN : row.values[places[i]];
      }
      return new Row(row.number, row.time, variables, picked);
    }
  }
}
