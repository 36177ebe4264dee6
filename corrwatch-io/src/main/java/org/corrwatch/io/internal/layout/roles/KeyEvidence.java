package org.corrwatch.io.internal.layout.roles;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.layout.records.ClassifiedRow;
import org.corrwatch.io.internal.layout.records.RowQueue;
import org.corrwatch.io.internal.layout.times.TimeColumn;
import org.corrwatch.io.internal.layout.times.TimeGrid;
import org.corrwatch.io.internal.layout.times.TimeSpacing;
import org.corrwatch.io.internal.spelling.Stamp;

/** The times of many rows, beside what a few columns hold in each: what shows a series key. */
final class KeyEvidence {
  private static final int MAX_CELLS = 2_000_000;

  private static final int EARLIEST_ROWS = 20_000;
  private static final long MIX = 0x9E3779B97F4A7C15L;

  /**
   * How each series is sampled, under some key.
   *
   * @param logGap the mean logarithm of the gaps between a series' times
   * @param regular whether most gaps are like the one before in their series
   */
  record Sampling(double logGap, boolean regular) {}

  int rows;

  /** Whether these are all the rows of the table. */
  boolean complete;

  private final TableLayout layout;
  private final TimeColumn time;
  private final List<Integer> columns;
  private final int unit;
  private long[] times = {};
  private int[] hashes = {};
  private int[] earliest = {};

  /**
   * Begins with the first rows. A key is a set of places in {@code columns}. If a column names each
   * row's {@code unit}, only the first unit counts.
   */
  KeyEvidence(TableLayout layout, TimeColumn time, List<Integer> columns, int unit) {
    this.unit = unit;
    this.layout = layout;
    this.time = time;
    this.columns = columns;
    for (ClassifiedRow row : layout.sample.data) {
      add(row.row);
    }
  }

  /**
   * Looks past the first rows, since a file that is sorted by series shows only one at its start.
   */
  void extend(RowQueue queue) throws IOException {
    earliest = new int[0];
    int most = MAX_CELLS / (columns.size() + 3);
    complete = queue.lookAhead(layout.sample.last(), row -> rows < most && add(row)) && rows < most;
  }

  /** Returns false at the header of another table. */
  private boolean add(CellRow row) {
    if (unit >= 0 && !row.text(unit).equals(layout.sample.data.get(0).row.text(unit))) {
      return true;
    }
    Stamp stamp = time.read(row);
    if (stamp == null) {
      return !layout.header.endsAt(row);
    }
    int width = columns.size();
    if (rows == times.length) {
      times = Arrays.copyOf(times, 2 * rows + 256);
      hashes = Arrays.copyOf(hashes, times.length * width);
    }
    for (int i = 0; i < width; i++) {
      hashes[rows * width + i] = row.text(columns.get(i)).hashCode();
    }
    times[rows++] = Stamp.micros(stamp.instant());
    return true;
  }

  TimeSpacing spacing() {
    return TimeSpacing.of(times, rows);
  }

  /** Counts the series that a key makes, or its different pairs of a series and a time. */
  int distinct(BitSet key, boolean withTime) {
    long[] sums = new long[rows];
    for (int row = 0; row < rows; row++) {
      sums[row] = hash(key, row) + (withTime ? times[row] : 0);
    }
    return TimeGrid.sortDistinct(sums, rows);
  }

  private long hash(BitSet key, int row) {
    long sum = 0;
    for (int i = key.nextSetBit(0); i >= 0; i = key.nextSetBit(i + 1)) {
      sum = (sum + hashes[row * columns.size() + i] + 1) * MIX;
      sum ^= sum >>> 29;
    }
    return sum;
  }

  /** Counts the rows whose series is not that of the row before. */
  int turns(BitSet key) {
    int turns = 0;
    for (int row = 1; row < rows; row++) {
      turns += hash(key, row) != hash(key, row - 1) ? 1 : 0;
    }
    return turns;
  }

  /** Returns whether each series keeps each value of a column for one stretch of its rows. */
  boolean isLasting(BitSet key, BitSet longer) {
    Map<Long, Long> current = new HashMap<>();
    int stretches = 0;
    for (int row = 0; row < rows; row++) {
      Long now = hash(longer, row);
      stretches += now.equals(current.put(hash(key, row), now)) ? 0 : 1;
    }
    return stretches == distinct(longer, false);
  }

  /** Counts the turns at which the time begins again. */
  int restarts(BitSet key) {
    boolean falls = layout.spacing.isNewestFirst();
    int restarts = 0;
    for (int row = 1; row < rows; row++) {
      boolean back = falls ? times[row] > times[row - 1] : times[row] < times[row - 1];
      restarts += back && hash(key, row) != hash(key, row - 1) ? 1 : 0;
    }
    return restarts;
  }

  /** Measures the earliest rows in order of time, however the file is ordered. */
  Sampling sampling(BitSet key) {
    earliest = earliest.length > 0 ? earliest : earliestRows();
    Map<Long, long[]> series = new HashMap<>();
    double logs = 0;
    int gaps = 0;
    int compared = 0;
    int alike = 0;
    for (int row : earliest) {
      long[] last = series.putIfAbsent(hash(key, row), new long[] {times[row], 0});
      long gap = last == null ? 0 : times[row] - last[0];
      if (last != null && gap > 0) {
        logs += Math.log((double) gap);
        gaps++;
        compared += last[1] > 0 ? 1 : 0;
        alike += Math.abs(gap - last[1]) <= last[1] / 4 ? 1 : 0;
        last[0] = times[row];
        last[1] = gap;
      }
    }
    return new Sampling(gaps == 0 ? 0 : logs / gaps, compared >= 8 && 5 * alike >= 4 * compared);
  }

  private int[] earliestRows() {
    long[] sorted = Arrays.copyOf(times, rows);
    Arrays.sort(sorted);
    long last = rows == 0 ? 0 : sorted[Math.min(rows, EARLIEST_ROWS) - 1];
    return IntStream.range(0, rows)
        .filter(row -> times[row] <= last)
        .boxed()
        .sorted(Comparator.comparingLong(row -> times[row]))
        .limit(EARLIEST_ROWS)
        .mapToInt(row -> row)
        .toArray();
  }
}
