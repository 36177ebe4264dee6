package org.corrwatch.internal.departure;

import java.io.IOException;
import java.util.Arrays;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/**
 * The latest raw values of every variable. Rows are counted from 0 as they are stored, and whatever
 * is missing or no longer kept reads as NaN.
 */
final class LevelHistory {
  /** So many missing rows part what came before from what follows: no move spans them. */
  static final int BREAK = 3;

  private static final int MOST_ROWS = 4096;
  private static final int LEAST_ROWS = 512;
  private static final int CELLS = 1 << 21;

  private double[][] rings = new double[0][];
  private int length = LEAST_ROWS;
  private long end;

  /** Returns how many rows are kept of so many variables, a power of two. */
  static int capacity(long variables) {
    int fitting = Integer.highestOneBit((int) (CELLS / Math.max(1, variables)));
    return Math.max(LEAST_ROWS, Math.min(MOST_ROWS, fitting));
  }

  int variables() {
    return rings.length;
  }

  /** Returns the oldest row that has room. */
  long start() {
    return Math.max(0, end - length);
  }

  /** Returns the row after the newest. */
  long end() {
    return end;
  }

  double at(int variable, long row) {
    return row < start() ? Double.NaN : rings[variable][(int) row & (length - 1)];
  }

  void set(int variable, long row, double value) {
    if (row >= start()) {
      rings[variable][(int) row & (length - 1)] = value;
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
    return count < 3 ? Double.NaN : ResidualFilter.median(found[0], found[1], found[2]);
  }

  /** Stores a row, which has a value for each variable. */
  void add(double[] values) {
    if (end == length && length < capacity(rings.length)) {
      resize(2 * length);
    }
    int slot = (int) end++ & (length - 1);
    for (int j = 0; j < rings.length; j++) {
      rings[j][slot] = values[j];
    }
  }

  /** Adds variables with no past, up to so many. */
  void widen(int variables) {
    int before = rings.length;
    resize(Math.min(length, capacity(variables)));
    rings = Arrays.copyOf(rings, variables);
    for (int j = before; j < variables; j++) {
      rings[j] = blank(length);
    }
  }

  void select(int[] kept) {
    rings = Arrays.stream(kept).mapToObj(j -> rings[j]).toArray(double[][]::new);
  }

  private void resize(int rows) {
    for (int j = 0; j < rings.length && rows != length; j++) {
      double[] ring = blank(rows);
      for (long t = Math.max(start(), end - rows); t < end; t++) {
        ring[(int) t & (rows - 1)] = at(j, t);
      }
      rings[j] = ring;
    }
    length = rows;
  }

  private static double[] blank(int rows) {
    double[] ring = new double[rows];
    Arrays.fill(ring, Double.NaN);
    return ring;
  }

  LevelHistory copy() {
    LevelHistory copy = new LevelHistory();
    copy.rings = Arrays.stream(rings).map(double[]::clone).toArray(double[][]::new);
    copy.length = length;
    copy.end = end;
    return copy;
  }

  void write(StoredOutput out) throws IOException {
    out.writeInt(rings.length);
    out.writeInt(length);
    out.writeLong(end);
    for (double[] ring : rings) {
      out.writeDoubles(end < length ? Arrays.copyOf(ring, (int) end) : ring);
    }
  }

  static LevelHistory read(StoredInput in, int mostVariables) throws IOException {
    LevelHistory history = new LevelHistory();
    history.rings = new double[in.readCount(mostVariables)][];
    history.length = in.readCount(MOST_ROWS);
    history.end = in.readLong();
    StoredInput.require(
        Integer.bitCount(history.length) == 1 && history.end >= 0, "a count is out of range");
    int stored = (int) Math.min(history.end, history.length);
    for (int j = 0; j < history.rings.length; j++) {
      history.rings[j] = Arrays.copyOf(in.readDoubles(stored), history.length);
      Arrays.fill(history.rings[j], stored, history.length, Double.NaN);
    }
    return history;
  }
}
