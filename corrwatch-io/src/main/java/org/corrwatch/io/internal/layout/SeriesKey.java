package org.corrwatch.io.internal.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.InputSource;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.spelling.CellKind;
import org.corrwatch.io.internal.spelling.Stamp;

/**
 * Tells long form from a wide table with a column of text. In long form times recur, and the
 * columns that name the series are those that tell such rows apart.
 */
final class SeriesKey {
  /** A table with more columns of numbers than this is wide. */
  private static final int MAX_VALUES = 64;

  private static final int MAX_CANDIDATES = 16;
  private static final int MAX_CELLS = 2_000_000;
  private static final long MIX = 0x9E3779B97F4A7C15L;

  /** The columns that name a row's series; none if the table is wide. */
  final BitSet columns = new BitSet();

  /**
   * Columns that never changed in the rows seen, when there are more rows: they may yet be a key.
   */
  final BitSet suspects = new BitSet();

  private final TableLayout layout;
  private final List<Integer> candidates = new ArrayList<>();
  private long[] times = new long[256];
  private int[] hashes = {};
  private int rows;

  SeriesKey(TableLayout layout, InputSource source, ReadOptions options, ReadLog log)
      throws IOException {
    this.layout = layout;
    columns.or(NamePatterns.required(layout.names, options.seriesColumns, "--series-column", log));
    TimeColumn time = layout.time;
    if (time == null
        || !columns.isEmpty()
        || (layout.numeric.cardinality() > MAX_VALUES && options.valueColumns.isEmpty())) {
      return;
    }
    findCandidates(options);
    boolean asked = !options.valueColumns.isEmpty();
    if (candidates.size() == 1
        && layout.labels.get(candidates.get(0))
        && (asked || layout.numeric.cardinality() == 1)) {
      columns.set(candidates.get(0));
    } else if (!candidates.isEmpty()) {
      boolean complete = scan(time, source);
      choose(asked || layout.numeric.cardinality() == 1, complete);
    }
  }

  private void findCandidates(ReadOptions options) {
    BitSet excluded = NamePatterns.matching(layout.names, options.exclude);
    for (int column = 0;
        column < layout.names.size() && candidates.size() < MAX_CANDIDATES;
        column++) {
      CellKind type = layout.sample.type(column);
      boolean named = ColumnNames.isSeries(layout.names.get(column));
      boolean text =
          layout.labels.get(column) && (named || (type != CellKind.TIME && type != CellKind.CLOCK));
      boolean id =
          named
              && layout.numeric.get(column)
              && type == CellKind.NUMBER
              && ColumnSteps.of(layout.sample, column).whole();
      if ((text || id) && !excluded.get(column)) {
        candidates.add(named ? namedCandidates() : candidates.size(), column);
      }
    }
  }

  private int namedCandidates() {
    return (int) candidates.stream().filter(c -> ColumnNames.isSeries(layout.names.get(c))).count();
  }

  /** Looks past the sample, since a file sorted by series shows only one at its start. */
  private boolean scan(TimeColumn time, InputSource source) throws IOException {
    for (ClassifiedRow row : layout.sample.data) {
      add(time, row.row);
    }
    if (!source.isRepeatable()) {
      return false;
    }
    long seen = layout.sample.data.get(layout.sample.data.size() - 1).row.line();
    try (InputSource again = source.again()) {
      for (CellRow row; (row = again.rows().next()) != null; ) {
        if (rows * (candidates.size() + 3) > MAX_CELLS) {
          return false;
        }
        if (row.line() > seen) {
          add(time, row);
        }
      }
    }
    return true;
  }

  private void add(TimeColumn time, CellRow row) {
    Stamp stamp = time.read(row);
    if (stamp == null) {
      return;
    }
    int width = candidates.size();
    if ((rows + 1) * width > hashes.length) {
      times = Arrays.copyOf(times, 2 * rows + 256);
      hashes = Arrays.copyOf(hashes, times.length * width);
    }
    for (int i = 0; i < width; i++) {
      hashes[rows * width + i] = row.text(candidates.get(i)).hashCode();
    }
    times[rows++] = Stamp.micros(stamp.instant());
  }

  /** Adds, one at a time, the column that tells the most rows apart. */
  private void choose(boolean surelyLong, boolean complete) {
    BitSet key = new BitSet();
    int recurring = rows - distinct(key, true);
    int left = recurring;
    while (left > 0) {
      int best = -1;
      int fewest = left - Math.max(1, rows / 20) + 1;
      for (int i = key.nextClearBit(0); i < candidates.size(); i = key.nextClearBit(i + 1)) {
        key.set(i);
        int remaining = rows - distinct(key, true);
        if (remaining < fewest && (surelyLong || distinct(key, false) <= rows / 3 || isNamed(i))) {
          best = i;
          fewest = remaining;
        }
        key.clear(i);
      }
      if (best < 0) {
        break;
      }
      key.set(best);
      left = fewest;
    }
    boolean isLong = surelyLong || (!key.isEmpty() && 2 * left < recurring) || isStaggered();
    for (int i = 0; i < candidates.size(); i++) {
      BitSet alone = new BitSet();
      alone.set(i);
      boolean unknown = !complete && distinct(alone, false) == 1;
      boolean used =
          key.get(i) || (key.isEmpty() && i == firstVarying()) || (unknown && isNamed(i));
      (isLong ? columns : suspects).set(candidates.get(i), isLong ? used : unknown);
    }
  }

  /** Returns whether series take turns though no time recurs, as when each has its own clock. */
  private boolean isStaggered() {
    BitSet first = new BitSet();
    first.set(0);
    int series = distinct(first, false);
    int turns = 0;
    int backs = 0;
    for (int row = 1; row < rows; row++) {
      boolean turn = hashes[row * candidates.size()] != hashes[(row - 1) * candidates.size()];
      turns += turn ? 1 : 0;
      backs += turn && row > 1 && (times[row] < times[row - 1]) != (times[1] < times[0]) ? 1 : 0;
    }
    return isNamed(0)
        && series > 1
        && series <= rows / 3
        && (2 * turns > rows || 2 * backs >= turns);
  }

  private int firstVarying() {
    for (int i = 0; i < candidates.size(); i++) {
      for (int row = 1; row < rows; row++) {
        if (hashes[row * candidates.size() + i] != hashes[i]) {
          return i;
        }
      }
    }
    return 0;
  }

  private boolean isNamed(int candidate) {
    return ColumnNames.isSeries(layout.names.get(candidates.get(candidate)));
  }

  private int distinct(BitSet key, boolean withTime) {
    long[] sums = withTime ? Arrays.copyOf(times, rows) : new long[rows];
    for (int i = key.nextSetBit(0); i >= 0; i = key.nextSetBit(i + 1)) {
      for (int row = 0; row < rows; row++) {
        sums[row] = sums[row] * MIX + hashes[row * candidates.size() + i];
      }
    }
    return TimeGrid.sortDistinct(sums, rows);
  }
}
