package org.corrwatch.io.internal.layout.roles;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.header.ColumnSteps;
import org.corrwatch.io.internal.layout.header.FirstRows;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.layout.names.NamePatterns;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.layout.times.TimeColumn;
import org.corrwatch.io.internal.layout.times.TimeSpacing;
import org.corrwatch.io.internal.spelling.CellKind;

/**
 * Tells long form from a wide table with a column of text or of whole numbers. The columns that
 * name the series are those that tell rows of one time apart or, where each series is stamped on
 * its own, those under which each has a steady pace that the table as a whole lacks.
 */
public final class SeriesKey {
  /** A table with more columns of numbers than this is wide. */
  private static final int MAX_VALUES = 64;

  private static final int MAX_CANDIDATES = 16;

  /** A text that takes more values in turn within a series is a lot or a date, and no tag. */
  private static final int MOST_TAGS = 4;

  /** A column that parts series which take turns makes their gaps at least 1.4 times as long. */
  private static final double LEAST_LOG_GAIN = Math.log(1.4);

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
  private final List<Integer> candidates = new ArrayList<>();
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
    findCandidates(options);
    if (candidates.isEmpty()) {
      return;
    }
    KeyEvidence evidence = new KeyEvidence(layout, time, candidates, unit);
    if (candidates.size() == 1
        && isText(0)
        && isNamed(0)
        && hasOneValue(only(0))
        && 2 * evidence.distinct(only(0), false) <= evidence.rows) {
      columns.set(candidates.get(0));
      reason = "it is called so, and the rows have one value";
    } else if (mayBeLong(evidence)) {
      evidence.extend(queue);
      choose(evidence);
    }
  }

  private void findCandidates(ReadOptions options) {
    BitSet barred = NamePatterns.matching(layout.names, options.exclude);
    barred.or(NamePatterns.spelledOut(layout.names, options.valueColumns));
    if (unit >= 0) {
      barred.set(unit);
    }
    List<Integer> texts = new ArrayList<>();
    List<Integer> numbers = new ArrayList<>();
    for (int column = barred.nextClearBit(0);
        column < layout.names.size();
        column = barred.nextClearBit(column + 1)) {
      String name = layout.names.get(column);
      ColumnRole role = layout.roles.role(column);
      boolean named = ColumnNames.isSeries(name) && role != ColumnRole.TIME;
      boolean index =
          role == ColumnRole.BOOKKEEPING
              && (layout.roles.isIndex(column) || ColumnNames.isAmong(" index idx ", name));
      if (role == ColumnRole.TEXT || (named && layout.roles.worded.get(column))) {
        (named ? candidates : texts).add(column);
      } else if ((named
              || index
              || (role == ColumnRole.VALUE
                  && values.cardinality() > 1
                  && !ColumnNames.isCount(name))
              || (role == ColumnRole.VALUE && ColumnNames.isNumbering(name)))
          && isCode(column)) {
        (named ? candidates : numbers).add(column);
      }
    }
    candidates.addAll(texts);
    candidates.addAll(numbers);
    candidates.subList(Math.min(candidates.size(), MAX_CANDIDATES), candidates.size()).clear();
  }

  /**
   * Returns whether every row has a whole number in a column, or a word such as "all". Beside one
   * column of values a few fractions will do, as the depths of a chain of probes are.
   */
  private boolean isCode(int column) {
    FirstRows sample = layout.sample;
    boolean levels =
        values.cardinality() == 2
            && layout.isDated()
            && 4 * sample.texts(column).size() <= sample.data.size();
    if (!levels && ColumnSteps.isPlainlyMeasured(sample, column)) {
      return false;
    }
    for (ClassifiedRow row : sample.data) {
      if (row.kind(column) == CellKind.BLANK || row.kind(column) == CellKind.MISSING) {
        return false;
      }
    }
    return sample.type(column) == CellKind.NUMBER
        && (levels || ColumnSteps.of(sample, column).whole());
  }

  /** Most wide tables have columns of whole numbers, and are not searched for their sake. */
  private boolean mayBeLong(KeyEvidence first) {
    for (int i = 0; i < candidates.size(); i++) {
      int column = candidates.get(i);
      int series = first.distinct(only(i), false);
      if (isText(i)
          || (isNamed(i) && layout.roles.role(column) == ColumnRole.VALUE)
          || layout.roles.isIndex(column)) {
        return true;
      }
      boolean leading = values.nextSetBit(0) == column;
      boolean blocks = 10 * first.turns(only(i)) < first.rows && series == first.turns(only(i)) + 1;
      boolean cycles = series > 1 && hasOneValue(only(i)) && first.sampling(only(i)).regular();
      if (layout.isDated() && (cycles || (blocks && (leading || values.cardinality() <= 4)))) {
        return true;
      }
    }
    return asked
        || (layout.isDated()
            && (3 * layout.spacing.distinct() <= 2 * first.rows || !isEven(layout.spacing)));
  }

  private void choose(KeyEvidence evidence) {
    BitSet usable = new BitSet();
    int instants = evidence.distinct(new BitSet(), true);
    int[] series = new int[candidates.size()];
    for (int i = 0; i < series.length; i++) {
      series[i] = evidence.distinct(only(i), false);
      // The rows seen may all be of the first few times.
      boolean unique =
          series[i] > 0.9 * evidence.rows && (evidence.complete || 20 * instants > evidence.rows);
      usable.set(i, !unique && series[i] > 1);
      ids.set(candidates.get(i), unique && isText(i) && evidence.rows > 1);
      codes.set(
          candidates.get(i),
          !isText(i)
              && !isFractional(i)
              && series[i] <= Bookkeeping.FLAG_VALUES
              && evidence.rows >= 10 * Bookkeeping.FLAG_VALUES);
    }
    BitSet key = byRecurringTimes(evidence, usable, instants);
    reason = "it tells rows of one time apart";
    // Fractions that cycle in a table whose times all differ are a wave, and name no series.
    BitSet labels = (BitSet) usable.clone();
    usable.stream().filter(this::isFractional).forEach(labels::clear);
    BitSet paced = byPace(evidence, labels, key);
    if (!paced.equals(key)) {
      key = paced;
      reason = "each of its series has a steady pace";
    }
    for (int i = usable.nextSetBit(0); i >= 0 && key.isEmpty(); i = usable.nextSetBit(i + 1)) {
      key.set(i, takesTurns(evidence, i, series[i]));
      reason = "its series take turns";
    }
    for (int i = 0; i < series.length && key.isEmpty(); i++) {
      key.set(
          i,
          series[i] == 1
              && isText(i)
              && hasOneValue(only(i))
              && (isNamed(i) || !evidence.complete));
      reason = "the rows have one value";
    }
    boolean isLong = !key.isEmpty();
    key = isLong ? withTags(evidence, usable, key) : key;
    for (int i = 0; i < series.length; i++) {
      boolean unknown =
          !evidence.complete
              && series[i] == 1
              && (isText(i) || isNamed(i) || (!isLong && hasOneValue(only(i))));
      columns.set(candidates.get(i), key.get(i) || (isLong && unknown && isNamed(i)));
      suspects.set(candidates.get(i), unknown && !columns.get(candidates.get(i)));
    }
  }

  /**
   * Completes a key with the texts that part its series into a few lasting ones, though these share
   * no time; and has texts stand for a number where they tell as much.
   */
  private BitSet withTags(KeyEvidence evidence, BitSet usable, BitSet found) {
    BitSet texts = (BitSet) usable.clone();
    usable.stream().filter(i -> !isText(i)).forEach(texts::clear);
    BitSet key = (BitSet) found.clone();
    key.and(texts);
    int series = evidence.distinct(found, false);
    BitSet implied = new BitSet();
    texts.stream()
        .filter(i -> evidence.distinct(plus(found, i), false) == series)
        .forEach(implied::set);
    boolean spelled = !key.equals(found) && evidence.distinct(implied, false) == series;
    key = spelled ? key : found;
    for (int i = texts.nextSetBit(0); i >= 0; i = texts.nextSetBit(i + 1)) {
      int before = evidence.distinct(key, false);
      int after = evidence.distinct(plus(key, i), false);
      boolean numbered =
          usable.stream()
              .anyMatch(
                  number -> !isText(number) && evidence.distinct(only(number), false) == after);
      if (after > before
          && ((spelled && implied.get(i))
              || ((after <= MOST_TAGS * before || numbered)
                  && evidence.isLasting(key, plus(key, i))))) {
        key = plus(key, i);
      }
    }
    return key;
  }

  /** Adds, one at a time, the column that tells the most rows of one time apart. */
  private BitSet byRecurringTimes(KeyEvidence evidence, BitSet usable, int instants) {
    BitSet key = new BitSet();
    int rows = evidence.rows;
    int left = rows - instants;
    while (left > 0) {
      int best = -1;
      int fewest = left - Math.max(1, rows / 20) + 1;
      for (int i = usable.nextSetBit(0); i >= 0; i = usable.nextSetBit(i + 1)) {
        BitSet longer = plus(key, i);
        int remaining = rows - evidence.distinct(longer, true);
        // A text that does as well is taken first: of a name and a number, it says more.
        boolean better =
            remaining < fewest
                && (best < 0 || isText(i) || isNamed(i) || remaining < fewest - rows / 20);
        if (better && isPlausible(evidence, longer, i, left - remaining)) {
          best = i;
          fewest = remaining;
        }
      }
      if (best < 0) {
        break;
      }
      key.set(best);
      left = fewest;
    }
    return 2 * left < rows - instants || hasOneValue(key) ? key : new BitSet();
  }

  /**
   * A number that happens to differ tells rows apart too; a key has most of its values at each
   * time.
   */
  private boolean isPlausible(KeyEvidence evidence, BitSet key, int added, int parted) {
    int series = evidence.distinct(key, false);
    if (isText(added) || isNamed(added)) {
      return isNamed(added) || hasOneValue(key) || series <= evidence.rows / 3;
    }
    BitSet without = (BitSet) key.clone();
    without.clear(added);
    int slots = evidence.distinct(without, true);
    int pairs = evidence.distinct(key, true);
    double fill = (double) pairs / slots / evidence.distinct(only(added), false);
    boolean whole = pairs >= 0.98 * evidence.rows;
    return (layout.isDated() || hasOneValue(key))
        && 3 * parted >= evidence.rows
        && fill >= (whole ? 0.5 : 0.98);
  }

  /**
   * Adds the columns that part series which are stamped a moment apart, or each on its own clock.
   */
  private BitSet byPace(KeyEvidence evidence, BitSet usable, BitSet start) {
    BitSet steady = start;
    BitSet key = start;
    TimeSpacing table = evidence.spacing();
    for (boolean grown = layout.isDated(); grown; ) {
      double least = evidence.sampling(key).logGap() + LEAST_LOG_GAIN;
      BitSet best = key;
      for (int i = usable.nextSetBit(0); i >= 0; i = usable.nextSetBit(i + 1)) {
        BitSet longer = plus(key, i);
        boolean label = isText(i) || isNamed(i);
        boolean free =
            start.isEmpty()
                && (isNamed(i) || hasOneValue(longer) || table.exact() < 0.95 || !isEven(table));
        if (key.get(i) || !(start.isEmpty() ? free : label)) {
          continue;
        }
        KeyEvidence.Sampling sampling = evidence.sampling(longer);
        int series = evidence.distinct(longer, false);
        // Weekdays and sawteeth take turns too, in a table whose rows are even without them.
        boolean even =
            start.isEmpty()
                && table.exact() > 0.5
                && Math.exp(sampling.logGap()) < 1.5 * series * (double) table.step();
        boolean fit = !even || isNamed(i) || hasOneValue(longer);
        // Of columns that do about as well, the first is the likeliest.
        if (fit
            && sampling.logGap() > least
            && (sampling.regular()
                || ((label || series <= MAX_CANDIDATES) && !evidence.sampling(best).regular()))
            && 3 * series <= evidence.rows) {
          best = longer;
          least = sampling.logGap() + 0.1;
        }
      }
      grown = !best.equals(key);
      key = best;
      steady = grown && evidence.sampling(key).regular() ? key : steady;
    }
    return steady;
  }

  /** Returns whether a column parts series that are written when they change, at no steady pace. */
  private boolean takesTurns(KeyEvidence evidence, int candidate, int series) {
    if (isText(candidate) && hasOneValue(only(candidate))) {
      return true;
    }
    int turns = evidence.turns(only(candidate));
    int restarts = evidence.restarts(only(candidate));
    boolean hashed =
        layout.roles.isIndex(candidates.get(candidate)) && !hasOneValue(only(candidate));
    boolean blocks =
        !hashed && turns < 2 * series && layout.isDated() && 10 * restarts >= 9 * turns;
    return series <= evidence.rows / 3
        && (isNamed(candidate)
            ? (2 * turns > evidence.rows
                    && candidate == 0
                    && (isText(0) || !isEven(evidence.spacing())))
                || 2 * restarts >= turns
            : blocks);
  }

  private static boolean isEven(TimeSpacing spacing) {
    return spacing.isOrdered() && spacing.spread() >= 0.5;
  }

  /** Returns whether the user has named the values, or a key leaves one column for them. */
  private boolean hasOneValue(BitSet key) {
    int left = values.cardinality();
    for (int i = key.nextSetBit(0); i >= 0; i = key.nextSetBit(i + 1)) {
      left -= values.get(candidates.get(i)) ? 1 : 0;
    }
    return asked || left == 1;
  }

  private boolean isNamed(int candidate) {
    return ColumnNames.isSeries(layout.names.get(candidates.get(candidate)));
  }

  private boolean isText(int candidate) {
    return layout.roles.worded.get(candidates.get(candidate));
  }

  private boolean isFractional(int candidate) {
    return !isText(candidate) && !ColumnSteps.of(layout.sample, candidates.get(candidate)).whole();
  }

  private static BitSet only(int candidate) {
    return plus(new BitSet(), candidate);
  }

  private static BitSet plus(BitSet key, int candidate) {
    BitSet longer = (BitSet) key.clone();
    longer.set(candidate);
    return longer;
  }
}
