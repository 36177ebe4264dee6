package org.corrwatch.io.internal.layout.roles;

import static org.corrwatch.io.internal.layout.roles.KeyCandidates.only;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.names.NamePatterns;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.layout.times.TimeColumn;

/**
 * Tells long form from a wide table with a column of text or of whole numbers. The columns that
 * name the series are those that tell rows of one time apart or, where each series is stamped on
 * its own, those under which each has a steady pace that the table as a whole lacks.
 */
public final class SeriesKey {
  /** A table with more columns of numbers than this is wide. */
  private static final int MAX_VALUES = 64;

  /** The columns that name a row's series, and why; none if the table is wide. */
  public final BitSet columns = new BitSet();

  String reason = "as asked";

  /** The column that names a row's unit, such as a machine; or -1. */
  public final int unit;

  /**
   * Columns of text that never changed in the rows seen, when there are more: they may yet be a
   * key.
   */
  public final BitSet suspects = new BitSet();

  /** Columns of text that differ in every row. */
  final BitSet ids = new BitSet();

  /** Columns of whole numbers that take only a few values. */
  final BitSet codes = new BitSet();

  private final TableLayout layout;

  private final BitSet values;
  private final boolean asked;

  public SeriesKey(TableLayout layout, RowQueue queue, ReadOptions options, ReadLog log)
      throws IOException {
    this.layout = layout;
    values = layout.roles.with(ColumnRole.VALUE);
    asked = !options.valueColumns.isEmpty();
    unit =
        options.unitColumn == null
            ? -1
            : NamePatterns.required(layout.names, List.of(options.unitColumn), "--by", log)
                .nextSetBit(0);
    if (unit >= 0) {
      values.clear(unit);
    }
    if (options.seriesColumns.equals(List.of("none")) && !layout.names.contains("none")) {
      return;
    }
    columns.or(NamePatterns.required(layout.names, options.seriesColumns, "--series-column", log));
    TimeColumn time = layout.time;
    if (time == null || !columns.isEmpty() || (values.cardinality() > MAX_VALUES && !asked)) {
      return;
    }
    KeyCandidates candidates = new KeyCandidates(layout, values, unit, options);
    if (candidates.columns.isEmpty()) {
      return;
    }
    KeyEvidence evidence = new KeyEvidence(layout, time, candidates.columns, unit);
    if (candidates.columns.size() == 1
        && candidates.isText(0)
        && candidates.isNamed(0)
        && candidates.hasOneValue(only(0))
        && 2 * evidence.distinct(only(0), false) <= evidence.rows) {
      columns.set(candidates.columns.get(0));
      reason = "it is called so, and the rows have one value";
    } else if (mayBeLong(candidates, evidence)) {
      evidence.extend(queue);
      choose(candidates, evidence);
    }
  }

  /** Most wide tables have columns of whole numbers, and are not searched for their sake. */
  private boolean mayBeLong(KeyCandidates candidates, KeyEvidence first) {
    for (int i = 0; i < candidates.columns.size(); i++) {
      int column = candidates.columns.get(i);
      int series = first.distinct(only(i), false);
      if (candidates.isText(i)
          || (candidates.isNamed(i) && layout.roles.role(column) == ColumnRole.VALUE)
          || layout.roles.isIndex(column)) {
        return true;
      }
      boolean leading = values.nextSetBit(0) == column;
      boolean blocks = 10 * first.turns(only(i)) < first.rows && series == first.turns(only(i)) + 1;
      boolean cycles =
          series > 1 && candidates.hasOneValue(only(i)) && first.sampling(only(i)).regular();
      if (layout.isDated() && (cycles || (blocks && (leading || values.cardinality() <= 4)))) {
        return true;
      }
    }
    return asked
        || (layout.isDated()
            && (3 * layout.spacing.distinct() <= 2 * first.rows || !layout.spacing.isEven()));
  }

  private void choose(KeyCandidates candidates, KeyEvidence evidence) {
    KeySearch search = new KeySearch(candidates, evidence, layout.isDated());
    BitSet usable = new BitSet();
    int instants = evidence.distinct(new BitSet(), true);
    int[] series = new int[candidates.columns.size()];
    for (int i = 0; i < series.length; i++) {
      series[i] = evidence.distinct(only(i), false);
      // The rows seen may all be of the first few times.
      boolean unique =
          series[i] > 0.9 * evidence.rows && (evidence.complete || 20 * instants > evidence.rows);
      usable.set(i, !unique && series[i] > 1);
      ids.set(candidates.columns.get(i), unique && candidates.isText(i) && evidence.rows > 1);
      codes.set(
          candidates.columns.get(i),
          !candidates.isText(i)
              && !candidates.isFractional(i)
              && series[i] <= Bookkeeping.FLAG_VALUES
              && evidence.rows >= 10 * Bookkeeping.FLAG_VALUES);
    }
    BitSet key = search.byRecurringTimes(usable, instants);
    reason = "it tells rows of one time apart";
    // Fractions that cycle in a table whose times all differ are a wave, and name no series.
    BitSet labels = (BitSet) usable.clone();
    usable.stream().filter(candidates::isFractional).forEach(labels::clear);
    BitSet paced = search.byPace(labels, key);
    if (!paced.equals(key)) {
      key = paced;
      reason = "each of its series has a steady pace";
    }
    for (int i = usable.nextSetBit(0); i >= 0 && key.isEmpty(); i = usable.nextSetBit(i + 1)) {
      key.set(i, search.takesTurns(i, series[i]));
      reason = "its series take turns";
    }
    for (int i = 0; i < series.length && key.isEmpty(); i++) {
      key.set(
          i,
          series[i] == 1
              && candidates.isText(i)
              && candidates.hasOneValue(only(i))
              && (candidates.isNamed(i) || !evidence.complete));
      reason = "the rows have one value";
    }
    boolean isLong = !key.isEmpty();
    key = isLong ? search.withTags(usable, key) : key;
    for (int i = 0; i < series.length; i++) {
      boolean unknown =
          !evidence.complete
              && series[i] == 1
              && (candidates.isText(i)
                  || candidates.isNamed(i)
                  || (!isLong && candidates.hasOneValue(only(i))));
      columns.set(
          candidates.columns.get(i), key.get(i) || (isLong && unknown && candidates.isNamed(i)));
      suspects.set(candidates.columns.get(i), unknown && !columns.get(candidates.columns.get(i)));
    }
  }
}
