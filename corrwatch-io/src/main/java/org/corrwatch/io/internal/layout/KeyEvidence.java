package org.corrwatch.io.internal.layout;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.InputSource;
import org.corrwatch.io.internal.spelling.Stamp;

/** The times of many rows, beside what a few columns hold in each: what shows a series key. */
final class KeyEvidence {
  private static final int MAX_CELLS = 2_000_000;
  private static final int PEEKED_CELLS = 500_000;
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
  private long[] times = {};
  private int[] hashes = {};
  private int[] earliest = {};

  /** Begins with the first rows. A key is a set of places in {@code columns}. */
  KeyEvidence(TableLayout layout, TimeColumn time, List<Integer> columns) {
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
  void extend(InputSource source, RowQueue queue) throws IOException {
    long seen = layout.sample.data.get(layout.sample.data.size() - 1).row.line();
    earliest = new int[0];
    if (!source.isRepeatable()) {
      for (CellRow row : queue.peek(PEEKED_CELLS)) {
        if (row.line() > seen && !add(row)) {
          break;
        }
      }
      complete = queue.ended;
      return;
    }
    try (InputSource again = source.again()) {
      for (CellRow row; (row = again.rows().next()) != null; ) {
        if (rows * (columns.size() + 3) > MAX_CELLS) {
          return;
        }
        if (row.line() > seen && !add(row)) {
          break;
        }
      }
    }
    complete = true;
  }

  /** Returns false at the header of another table. */
  private boolean add(CellRow row) {
    Stamp stamp = time.read(row);
    if (stamp == null) {
      ClassifiedRow other = new ClassifiedRow(row, List.of());
      return other.values > 0
          || other.texts < 3
          || ClassifiedRow.repeats(row, layout.header.above)
          || other.isComment() != layout.header.isCommented();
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
    int count = Math.min(rows, EARLIEST_ROWS);
    int[] order = new int[count];
    int[] taken = new int[count];
    for (int row = 0; row < rows; row++) {
      int place = firstPlace(sorted, times[row]);
      if (place < count && place + taken[place] < count) {
        order[place + taken[place]++] = row;
      }
    }
    return order;
  }

  private static int firstPlace(long[] sorted, long value) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
