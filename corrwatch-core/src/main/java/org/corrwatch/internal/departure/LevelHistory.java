package org.corrwatch.internal.departure;

import java.io.IOException;
import java.util.Arrays;
import org.corrwatch.internal.state.StoredInput;
import org.corrwatch.internal.state.StoredOutput;

/**
 * The latest raw values of every variable. Rows are counted from 0 as they are stored, and whatever
 * is missing or no longer kept reads as NaN.
 */
final class LevelHistory {
  /** So many missing rows part what came before from what follows: no move spans them. */
  static final int BREAK = 3;

  static final double[] BLANK = new double[0];

  private static final int MOST_ROWS = 4096;
  private static final int LEAST_ROWS = 512;
  private static final int CELLS = 1 << 21;

  /** A row is shorter than the variables are many if the last ones came after it. */
  private final double[][] ring = new double[MOST_ROWS][];

  private int variables;
  private long start;
  private long end;

  LevelHistory() {
    Arrays.fill(ring, BLANK);
  }

  /** Returns how many rows are kept of so many variables. */
  static int capacity(long variables) {
    return (int) Math.max(LEAST_ROWS, Math.min(MOST_ROWS, CELLS / Math.max(1, variables)));
  }

  static double median(double a, double b, double c) {
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }

  int variables() {
    return variables;
  }

  /** Returns the oldest row that is kept. */
  long start() {
    return start;
  }

  /** Returns the row after the newest. */
  long end() {
    return end;
  }

  private static int slot(long row) {
    return (int) row & (MOST_ROWS - 1);
  }

  /** Returns a row as it is kept, which may be short. It is valid until the next one is added. */
  double[] stored(long row) {
    return row < start || row >= end ? BLANK : ring[slot(row)];
  }

  /** The same with a value for each variable. */
  double[] row(long row) {
    double[] stored = stored(row);
    if (stored.length == variables) {
      return stored;
    }
    double[] whole = Arrays.copyOf(stored, variables);
    Arrays.fill(whole, stored.length, variables, Double.NaN);
    return whole;
  }

  static double cell(double[] stored, int variable) {
    return variable < stored.length ? stored[variable] : Double.NaN;
  }

  double at(int variable, long row) {
    return cell(stored(row), variable);
  }

  /** Replaces a value that is kept. */
  void set(int variable, long row, double value) {
    double[] stored = stored(row);
    if (variable < stored.length) {
      stored[variable] = value;
    }
  }

  /** Returns the median of a variable's three latest values up to a row, or NaN. */
  double level(int variable, long row) {
    double[] found = new double[3];
    int count = 0;
    for (long t = row; t > row - 3 - BREAK && count < 3; t--) {
      found[count] = at(variable, t);
      count += Double.isNaN(found[count]) ? 0 : 1;
    }
    return count < 3 ? Double.NaN : median(found[0], found[1], found[2]);
  }

  /** Stores a copy of a row. A longer one than before brings new variables. */
  void add(double[] values) {
    variables = Math.max(variables, values.length);
    double[] spare = BLANK;
    for (; end - start >= capacity(variables); start++) {
      spare = ring[slot(start)];
      ring[slot(start)] = BLANK;
    }
    double[] row = spare.length == values.length ? spare : new double[values.length];
    System.arraycopy(values, 0, row, 0, values.length);
    ring[slot(end++)] = row;
  }

  /** Keeps only these variables, which rise. A row gains no room for those that came after it. */
  void select(int[] kept) {
    for (long t = start; t < end; t++) {
      double[] old = ring[slot(t)];
      int place = Arrays.binarySearch(kept, old.length);
      double[] row = new double[place < 0 ? -place - 1 : place];
      Arrays.setAll(row, j -> old[kept[j]]);
      ring[slot(t)] = row;
    }
    variables = kept.length;
  }

  LevelHistory copy() {
    LevelHistory copy = new LevelHistory();
    Arrays.setAll(copy.ring, slot -> ring[slot].clone());
    copy.variables = variables;
    copy.start = start;
    copy.end = end;
    return copy;
  }

  void write(StoredOutput out) throws IOException {
    out.writeInt(variables);
    out.writeLong(start);
    out.writeInt((int) (end - start));
    for (long t = start; t < end; t++) {
      out.writeInt(stored(t).length);
      out.writeDoubles(stored(t));
    }
  }

  static LevelHistory read(StoredInput in, int mostVariables) throws IOException {
    LevelHistory history = new LevelHistory();
    history.variables = in.readCount(mostVariables);
    history.start = in.readLong();
    history.end = history.start + in.readCount(MOST_ROWS);
    StoredInput.require(
        history.start >= 0 && history.end >= history.start, "a count is out of range");
    for (long t = history.start; t < history.end; t++) {
      history.ring[slot(t)] = in.readDoubles(in.readCount(history.variables));
    }
    return history;
  }
}
