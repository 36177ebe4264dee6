package org.corrwatch.cli.internal.rows;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.Moments;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a filter chooses, in memory, with a column for each variable that was ever there.
 * An index counts these rows from 0, and a number counts the table's rows from 1.
 */
public final class HeldRows {
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final List<double[]> rows = new ArrayList<>();
  private final List<@Nullable Instant> times = new ArrayList<>();
  private TimeStyle style = TimeStyle.UTC;
  private long passedOver;

  /** Reads rows for as long as {@code more} says after each. Ignored rows become blank. */
  public void read(Table table, RowFilter filter, BooleanSupplier more) throws IOException {
    style = Objects.requireNonNullElse(table.timeStyle(), TimeStyle.UTC);
    List<String> names = List.of();
    int[] places = {};
    for (long number = 1; table.next() && !filter.isPast(number, table); number++) {
      boolean blank = filter.passesOver(number, table);
      if (blank && rows.isEmpty()) {
        passedOver++;
        continue;
      }
      if (!table.variables().equals(names)) {
        names = table.variables();
        names.forEach(name -> columns.putIfAbsent(name, columns.size()));
        places =
            names.stream().mapToInt(name -> Objects.requireNonNull(columns.get(name))).toArray();
      }
      double[] row = widened(new double[0]);
      double[] values = table.values();
      for (int j = 0; j < places.length && !blank; j++) {
        row[places[j]] = values[j];
      }
      rows.add(row);
      times.add(table.time());
      if (!more.getAsBoolean()) {
        break;
      }
    }
    rows.replaceAll(row -> row.length < columns.size() ? widened(row) : row);
  }

  private double[] widened(double[] row) {
    double[] wide = Arrays.copyOf(row, columns.size());
    Arrays.fill(wide, row.length, wide.length, Double.NaN);
    return wide;
  }

  public List<String> names() {
    return List.copyOf(columns.keySet());
  }

  public double[][] values() {
    return rows.toArray(double[][]::new);
  }

  public int size() {
    return rows.size();
  }

  /** Returns a variable's values from one index up to another. */
  public double[] column(String name, int from, int to) {
    int column = Objects.requireNonNull(columns.get(name));
    return rows.subList(from, to).stream().mapToDouble(row -> row[column]).toArray();
  }

  /** Returns the share of those values that are not missing. */
  public double presence(String name, int from, int to) {
    int column = Objects.requireNonNull(columns.get(name));
    int present = 0;
    for (int t = from; t < to; t++) {
      present += Double.isFinite(rows.get(t)[column]) ? 1 : 0;
    }
    return (double) present / (to - from);
  }

  /** Returns whether the row at an index, if there is one, is at or after a moment. */
  public boolean reaches(int index, RowBound moment) {
    return index >= 0 && !moment.isAfter(number(index), times.get(index), RowFilter.clock(style));
  }

  public long number(int index) {
    return passedOver + index + 1;
  }

  /** Returns a row's time in ISO 8601, or null if it has none. */
  public @Nullable String time(int index) {
    Instant time = times.get(index);
    return time == null ? null : style.format(time);
  }

  /** Returns a row's time as people write it, or else its number. */
  public String label(int index) {
    Instant time = times.get(index);
    return time == null ? "row " + number(index) : new Moments(style).time(time);
  }

  /** Returns a row's time and its number. */
  public String place(int index) {
    return new Moments(style).place(number(index), times.get(index));
  }

  /** Returns how many rows there are, and from when to when. */
  public String span() {
    return rows.isEmpty()
        ? "no rows"
        : Words.plural(size(), "row") + ", from " + place(0) + " to " + place(size() - 1);
  }
}
