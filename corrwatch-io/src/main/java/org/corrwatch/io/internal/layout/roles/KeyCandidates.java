package org.corrwatch.io.internal.layout.roles;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.header.ColumnSteps;
import org.corrwatch.io.internal.layout.header.FirstRows;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.layout.names.NamePatterns;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.spelling.CellKind;

/**
 * The columns that may name the series, the likeliest first. A key is a set of places among them.
 */
final class KeyCandidates {
  static final int MOST = 16;

  final List<Integer> columns = new ArrayList<>();
  private final TableLayout layout;
  private final BitSet values;
  private final boolean asked;

  /** Looks beside the columns of {@code values} and among them, but not at that of the unit. */
  KeyCandidates(TableLayout layout, BitSet values, int unit, ReadOptions options) {
    this.layout = layout;
    this.values = values;
    this.asked = !options.valueColumns.isEmpty();
    find(unit, options);
  }

  private void find(int unit, ReadOptions options) {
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
        (named ? columns : texts).add(column);
      } else if ((named
              || index
              || (role == ColumnRole.VALUE
                  && values.cardinality() > 1
                  && !ColumnNames.isCount(name))
              || (role == ColumnRole.VALUE && ColumnNames.isNumbering(name)))
          && isCode(column)) {
        (named ? columns : numbers).add(column);
      }
    }
    columns.addAll(texts);
    columns.addAll(numbers);
    columns.subList(Math.min(columns.size(), MOST), columns.size()).clear();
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

  /** Returns whether the user has named the values, or a key leaves one column for them. */
  boolean hasOneValue(BitSet key) {
    int left = values.cardinality();
    for (int i = key.nextSetBit(0); i >= 0; i = key.nextSetBit(i + 1)) {
      left -= values.get(columns.get(i)) ? 1 : 0;
    }
    return asked || left == 1;
  }

  boolean isNamed(int candidate) {
    return ColumnNames.isSeries(layout.names.get(columns.get(candidate)));
  }

  boolean isText(int candidate) {
    return layout.roles.worded.get(columns.get(candidate));
  }

  boolean isFractional(int candidate) {
    return !isText(candidate) && !ColumnSteps.of(layout.sample, columns.get(candidate)).whole();
  }

  static BitSet only(int candidate) {
    return plus(new BitSet(), candidate);
  }

  static BitSet plus(BitSet key, int candidate) {
    BitSet longer = (BitSet) key.clone();
    longer.set(candidate);
    return longer;
  }

  /** Returns whether the format calls it an index or a partition. */
  boolean isIndex(int candidate) {
    return layout.roles.isIndex(columns.get(candidate));
  }
}
