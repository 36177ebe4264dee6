package org.corrwatch.internal.intake;

import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/**
 * The latest rows, by their numbers in the input. Those of a fitted baseline come before row 1. No
 * value is ever changed, and whatever is missing or no longer kept reads as NaN.
 */
public final class RowHistory {
  public static final int MOST_ROWS = 4096;
  private static final int LEAST_ROWS = 512;
  private static final int CELLS = 1 << 21;
  private static final double[] BLANK = {};

  /** A row is shorter than the variables are many if the last ones came after it. */
  private final double[][] ring = new double[MOST_ROWS][];

  private final @Nullable Instant[] times = new Instant[MOST_ROWS];
  private final boolean[] gaps = new boolean[MOST_ROWS];
  private final boolean[] excused = new boolean[MOST_ROWS];
  private final int most;
  private int variables;
  private long first;
  private long last;

  /** Makes an empty one, whose next row has this number, and which keeps at most so many. */
  public RowHistory(long first, int most) {
    this.most = most;
    this.first = first;
    this.last = first - 1;
    Arrays.fill(ring, BLANK);
  }

  /** Returns how many rows are kept of so many variables. */
  public static int capacity(long variables) {
    return (int) Math.max(LEAST_ROWS, Math.min(MOST_ROWS, CELLS / Math.max(1, variables)));
  }

  public int variables() {
    return variables;
  }

  /** Returns the number of the oldest row that is kept. */
  public long first() {
    return first;
  }

  /** Returns the number of the latest row. */
  public long last() {
    return last;
  }

  private static int slot(long row) {
    return (int) row & (MOST_ROWS - 1);
  }

  private boolean has(long row) {
    return row >= first && row <= last;
  }

  /** Returns a row, not to be changed. The latest has every variable; others may be shorter. */
  public double[] row(long row) {
    return has(row) ? ring[slot(row)] : BLANK;
  }

  public double at(int variable, long row) {
    double[] values = row(row);
    return variable < values.length ? values[variable] : Double.NaN;
  }

  public @Nullable Instant time(long row) {
    return has(row) ? times[slot(row)] : null;
  }

  /** Returns whether a row does not follow on from the one before it. */
  public boolean afterGap(long row) {
    return !has(row) || gaps[slot(row)];
  }

  /** Stores a copy of the next row. A longer one than before brings new variables. */
  public void add(double[] values, @Nullable Instant time, boolean afterGap) {
    variables = Math.max(variables, values.length);
    double[] spare = BLANK;
    for (; last - first + 1 >= Math.min(most, capacity(variables)); first++) {
      spare = ring[slot(first)];
      ring[slot(first)] = BLANK;
    }
    double[] row = spare.length == variables ? spare : new double[variables];
    System.arraycopy(values, 0, row, 0, values.length);
    Arrays.fill(row, values.length, variables, Double.NaN);
    last++;
    ring[slot(last)] = row;
    times[slot(last)] = time;
    gaps[slot(last)] = afterGap;
    excused[slot(last)] = false;
  }

  /** Notes that the blanks of the latest row may be by a user's wish. */
  public void excuse() {
    excused[slot(last)] = true;
  }

  public boolean excused(long row) {
    return has(row) && excused[slot(row)];
  }

  /** Keeps only these variables, which rise. A row gains no room for those that came after it. */
  public void select(int[] kept) {
    for (long t = first; t <= last; t++) {
      double[] old = ring[slot(t)];
      int place = Arrays.binarySearch(kept, old.length);
      double[] row = new double[place < 0 ? -place - 1 : place];
      Arrays.setAll(row, j -> old[kept[j]]);
      ring[slot(t)] = row;
    }
    variables = kept.length;
  }

  public void keep(Section section) {
    variables = section.keep("variables", variables);
    first = section.keep("first", first);
    last = section.keep("last", last);
    Objects.checkIndex(Math.subtractExact(last + 1, first), MOST_ROWS + 1);
    for (long t = first; t <= last; t++) {
      ring[slot(t)] = section.keep("row", ring[slot(t)]);
      times[slot(t)] = section.keepTime("time", times[slot(t)]);
      gaps[slot(t)] = section.keep("after gap", gaps[slot(t)]);
      excused[slot(t)] = section.keep("excused", excused[slot(t)]);
    }
  }
}
