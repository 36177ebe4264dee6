package org.corrwatch.io.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.corrwatch.io.InputException;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.Limits;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.spelling.Stamp;
import org.jspecify.annotations.Nullable;

/** Long form, read to its end and given as one row a time. */
final class PivotedTable extends RowCursor {
  private final Observations seen;
  private final int[] order;
  private final int end;
  private final StepMeans averages = new StepMeans(values);
  private int next;

  private PivotedTable(
      Observations seen,
      List<String> names,
      @Nullable TimeStyle style,
      boolean growing,
      boolean stepped,
      ReadLog log) {
    super(log, names, style);
    this.seen = seen;
    order = seen.inOrder(seen.instants());
    int last = startOfInstant(order.length);
    boolean incomplete = stepped || last == 0 || order.length - last < last - startOfInstant(last);
    end = growing && incomplete ? last : order.length;
    if (end < order.length) {
      log.leaveLastInstant();
    }
  }

  /** Returns where, in order of time, the instant begins that ends before {@code after}. */
  private int startOfInstant(int after) {
    int start = after;
    while (start > 0 && seen.times[order[start - 1]] == seen.times[order[after - 1]]) {
      start--;
    }
    return start;
  }

  static PivotedTable of(
      TableLayout layout, BitSet key, RowQueue queue, ReadOptions options, ReadLog log)
      throws IOException {
    if (layout.time == null) {
      throw log.refuse(
          "long form needs times, and none were found. Name their column with --time-column.");
    }
    BitSet chosen = valueColumns(layout, key, options, log);
    List<String> measures = NamePatterns.pick(layout.names, chosen);
    log.describe(
        "shape",
        "long, with series in "
            + ReadLog.some(NamePatterns.pick(layout.names, key))
            + " and values in "
            + ReadLog.some(measures));
    BitSet rest = (BitSet) layout.labels.clone();
    rest.andNot(key);
    layout.noticeLeftOut(rest, options, log);

    Observations seen = new Observations();
    Map<String, Integer> series = new LinkedHashMap<>();
    DataRows body = new DataRows(layout, chosen, queue, options, log);
    double[] values = new double[measures.size()];
    String job = log.name() + ": pivoting long form";
    while (body.next(values)) {
      int first =
          series.computeIfAbsent(label(body.row(), key), unused -> series.size()) * values.length;
      long time = Stamp.micros(Objects.requireNonNull(body.time()));
      for (int j = 0; j < values.length; j++) {
        seen.add(time, first + j, values[j]);
      }
      Limits.checkVariables(log.name(), first + (long) values.length);
      Limits.checkHeap(
          job, (long) seen.size * Observations.BYTES + 150L * first, queue.rows.progress());
    }

    List<String> names = new ArrayList<>();
    for (String label : series.keySet()) {
      measures.forEach(measure -> names.add(measures.size() == 1 ? label : label + " " + measure));
    }
    List<String> kept = select(seen, ColumnNames.distinct(names, log), layout, options, log);
    TimeStyle style = layout.timeStyle();
    TimeGrid grid = style == null ? null : TimeGrid.of(seen, kept.size(), style, options, log);
    for (int i = 0; grid != null && i < seen.size; i++) {
      seen.times[i] = grid.snap(seen.times[i]);
    }
    return new PivotedTable(seen, kept, style, options.growing, grid != null, log);
  }

  private static BitSet valueColumns(
      TableLayout layout, BitSet key, ReadOptions options, ReadLog log) throws InputException {
    BitSet numeric = (BitSet) layout.numeric.clone();
    numeric.andNot(key);
    if (!options.valueColumns.isEmpty()) {
      BitSet asked =
          NamePatterns.required(layout.names, options.valueColumns, "--value-column", log);
      asked.andNot(key);
      for (int column : layout.time == null ? new int[0] : layout.time.columns) {
        asked.clear(column);
      }
      return asked;
    }
    numeric.andNot(NamePatterns.matching(layout.names, options.exclude));
    BitSet named = new BitSet();
    numeric.stream()
        .filter(c -> ColumnNames.bare(layout.names.get(c)).equals("value"))
        .forEach(named::set);
    if (numeric.cardinality() > 1 && named.cardinality() == 1) {
      numeric.andNot(named);
      log.notice(
          "Left out: "
              + ReadLog.some(NamePatterns.pick(layout.names, numeric))
              + ". Add them with --value-column.");
      return named;
    }
    if (numeric.cardinality() != 1) {
      throw log.refuse(
          "this is long form, with series in "
              + ReadLog.some(NamePatterns.pick(layout.names, key))
              + (numeric.isEmpty()
                  ? " but no column of numbers"
                  : " and values in " + ReadLog.some(NamePatterns.pick(layout.names, numeric)))
              + ". Choose with --value-column NAME, or take all with --value-column '*'.");
    }
    return numeric;
  }

  private static String label(CellRow row, BitSet key) {
    StringJoiner label = new StringJoiner(" ").setEmptyValue("(no name)");
    for (int column = key.nextSetBit(0); column >= 0; column = key.nextSetBit(column + 1)) {
      if (!row.isBlank(column)) {
        label.add(ColumnNames.tidy(row.text(column)));
      }
    }
    return label.toString();
  }

  /** Drops the values of the series that are not wanted, and numbers the others afresh. */
  private static List<String> select(
      Observations seen, List<String> names, TableLayout layout, ReadOptions options, ReadLog log)
      throws InputException {
    BitSet kept = NamePatterns.kept(names, options, log);
    List<String> known = new ArrayList<>(names);
    known.addAll(layout.names);
    NamePatterns.noticeIdleExclusions(known, options, log);
    int[] renumbered = new int[names.size()];
    for (int j = 0, old = kept.nextSetBit(0); old >= 0; old = kept.nextSetBit(old + 1)) {
      renumbered[old] = j++;
    }
    int size = seen.size;
    seen.size = 0;
    for (int i = 0; i < size; i++) {
      if (kept.get(seen.series[i])) {
        seen.add(seen.times[i], renumbered[seen.series[i]], seen.values[i]);
      }
    }
    return NamePatterns.pick(names, kept);
  }

  @Override
  public boolean next() {
    if (next == end) {
      return false;
    }
    long now = seen.times[order[next]];
    averages.clear();
    for (; next < end && seen.times[order[next]] == now; next++) {
      averages.add(seen.series[order[next]], seen.values[order[next]]);
    }
    time = timeStyle() == null ? null : Stamp.ofMicros(now);
    return true;
  }

  @Override
  public double progress() {
    return end == 0 ? 1 : (double) next / end;
  }
}
