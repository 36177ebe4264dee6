package org.corrwatch.io.internal.layout.values;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;

/**
 * Finds the numbers that stand for no value. A marker is one exact value that recurs far outside
 * the rest: in several variables, or in one if it is written as markers are. The commonest, such as
 * -999, need not recur. In a variable whose values come near it, a marker is a value like any
 * other.
 */
public final class MissingMarkers {
  private static final double[] COMMON = {
    -99.99, -999, -999.25, -999.9, -999.99, -9999, -9999.9, -99_999, -999_999
  };

  /** Gaps, in ranges of the other values, that are far and that leave no doubt. */
  private static final double FAR = 3;

  private static final double VERY_FAR = 10;

  /** How often a value lies apart, and in how many variables. */
  private static final class Sightings {
    int variables;
    long cells;
  }

  private final Extremes extremes = new Extremes();
  private final List<CellRow> titles;
  private final ReadLog log;
  private final Set<Double> found = new HashSet<>();
  private final Set<Double> doubted = new HashSet<>();
  private final Set<Double> told = new HashSet<>();
  private final Set<Double> hinted = new HashSet<>();

  /** For each variable that has any, the values that are missing in it. */
  private double[][] marks = {};

  private final BitSet marked = new BitSet();

  /** {@code titles} may speak of a marker, which settles it. */
  public MissingMarkers(List<CellRow> titles, ReadLog log) {
    this.titles = titles;
    this.log = log;
  }

  /** Makes room for so many variables. */
  public void reserve(int variables) {
    extremes.reserve(variables);
  }

  /** Takes in a row, and returns whether it holds a value that {@link #judge} should look at. */
  public boolean see(double[] row) {
    boolean suspect = false;
    for (int variable = 0; variable < row.length; variable++) {
      suspect |= extremes.isExtreme(variable, row[variable]) && see(variable, row[variable]);
    }
    return suspect;
  }

  public boolean see(int variable, double value) {
    if (!extremes.isExtreme(variable, value)) {
      return false;
    }
    boolean suspect = false;
    for (int side = 2 * variable; side < 2 * variable + 2; side++) {
      int rank = extremes.add(side, value);
      suspect |=
          rank < Extremes.KEPT - 1
              && (value <= -1 || value >= 99)
              && !isMissing(variable, value)
              && isSuspect(side, rank, value);
    }
    return suspect;
  }

  /** A sensor may be out from the start, with no ordinary values yet to compare. */
  private boolean isSuspect(int side, int rank, double value) {
    boolean alone =
        rank == 0 && Double.isInfinite(extremes.value(side, 1)) && extremes.count(side, 0) == 2;
    return isKnown(value) || ((alone || liesApart(side, rank)) && mayMark(value));
  }

  /** So small a number as -1 lies apart only where all else is above zero. */
  private boolean liesApart(int side, int rank) {
    return extremes.apart(side, FAR) > rank
        && (Math.abs(extremes.value(side, rank)) >= 9 || extremes.value(side, rank + 1) > 0);
  }

  /** Decides from all that has been seen. What is once a marker stays one. */
  public void judge() {
    Map<Double, Sightings> sightings = new TreeMap<>();
    for (int side = 0; side < extremes.sides(); side++) {
      for (int rank = extremes.apart(side, FAR) - 1; rank >= 0; rank--) {
        double value = extremes.value(side, rank);
        if (mayMark(value) && liesApart(side, rank)) {
          Sightings seen = sightings.computeIfAbsent(value, unused -> new Sightings());
          seen.variables++;
          seen.cells += extremes.count(side, rank);
        }
      }
    }
    for (Map.Entry<Double, Sightings> entry : sightings.entrySet()) {
      weigh(entry.getKey(), entry.getValue());
    }
    for (int side = 0; side < extremes.sides(); side++) {
      for (int rank = 0; rank < Extremes.KEPT - 1; rank++) {
        double value = extremes.value(side, rank);
        if (isKnown(value) && !isMissing(side / 2, value) && standsAlone(side, rank)) {
          mark(side / 2, value);
        }
      }
    }
  }

  private void weigh(double value, Sightings seen) {
    // A time-out or another cap recurs far above a few variables too, and is real.
    boolean widespread = value < 0 || (8L * seen.variables >= extremes.sides() && seen.cells >= 6);
    if (isWrittenAsOne(value)
        ? seen.cells >= 3
        : seen.variables >= 2 && seen.cells >= 4 && widespread) {
      found.add(value);
    } else if (!isKnown(value) && doubted.size() < 10_000) {
      doubted.add(value);
      if (seen.cells >= 10
          && (value < 0 || value % 1000 == 0)
          && hinted.size() < 3
          && hinted.add(value)) {
        log.notice(
            "%s recurs far outside the other values, but in few variables, and is read as a "
                + "value. If it marks a missing one, pass --missing %s.",
            spell(value), spell(value));
      }
    }
  }

  /** Returns whether no ordinary value of the variable comes halfway, or near one that recurs. */
  private boolean standsAlone(int side, int rank) {
    double value = extremes.value(side, rank);
    if (Math.abs(value) < 9) {
      return liesApart(side, rank);
    }
    double nearest = Double.POSITIVE_INFINITY;
    boolean outermost = true;
    for (int other = 0; other < Extremes.KEPT; other++) {
      double neighbour = extremes.value(side, other);
      if (!isKnown(neighbour)) {
        nearest = Math.min(nearest, Math.abs(neighbour - value));
        outermost &= other > rank;
      }
    }
    double size = Math.abs(value);
    boolean recurs = extremes.count(side, rank) > 1 && outermost;
    return nearest > size / 2
        || (recurs && (nearest > size / 10 || value != Math.rint(value)))
        || (outermost && isMentioned(value))
        || extremes.apart(side, VERY_FAR) > rank;
  }

  private void mark(int variable, double value) {
    marks = variable < marks.length ? marks : Arrays.copyOf(marks, extremes.sides() / 2);
    double[] own =
        marked.get(variable)
            ? Arrays.copyOf(marks[variable], marks[variable].length + 1)
            : new double[1];
    own[own.length - 1] = value;
    marks[variable] = own;
    marked.set(variable);
  }

  /** Returns a value, or NaN for a marker, which is told of when it first comes. */
  public double clean(int variable, double value) {
    if (!isMissing(variable, value)) {
      return value;
    }
    if (told.add(value)) {
      log.notice(
          "%s is taken to mark a missing value. If it is real, pass --literal.%s",
          spell(value),
          doubted.contains(value)
              ? " Its first few were read as values; --missing "
                  + spell(value)
                  + " covers them too."
              : "");
    }
    return Double.NaN;
  }

  private boolean isMissing(int variable, double value) {
    if (marked.get(variable)) {
      for (double mark : marks[variable]) {
        if (mark == value) {
          return true;
        }
      }
    }
    return false;
  }

  /** Turns the markers of a row into NaN. */
  public void blank(double[] row) {
    for (int j = marked.nextSetBit(0); j >= 0; j = marked.nextSetBit(j + 1)) {
      row[j] = clean(j, row[j]);
    }
  }

  private boolean isKnown(double value) {
    for (int i = 0; value < -99 && i < COMMON.length; i++) {
      if (COMMON[i] == value || (float) COMMON[i] == value) {
        return true;
      }
    }
    return !found.isEmpty() && found.contains(value);
  }

  /** A load of 100% and a block of 4096 bytes recur far from the rest, and are real. */
  private static boolean mayMark(double value) {
    boolean whole = value == Math.rint(value);
    return value == -1
        || (value <= -9 && Math.abs(100 * value - Math.rint(100 * value)) < 1e-6)
        || (whole && value >= 99 && value != 100 && Long.bitCount((long) value) > 1)
        || isWrittenAsOne(value);
  }

  /** Returns whether a value is like 9999, -7999 or 888.8, or the end of a type's range. */
  private static boolean isWrittenAsOne(double value) {
    if (Math.abs(value) >= 1e20 || Math.abs(value) < 9 || (value > 0 && value < 99.5)) {
      return Math.abs(value) >= 1e20 && Double.isFinite(value);
    }
    if (Math.abs(1000 * value - Math.rint(1000 * value)) > 1e-7 * Math.abs(1000 * value)) {
      return false;
    }
    String digits = spell(Math.abs(value)).replace(".", "");
    return digits.matches("\\d9{2,}|99|8{3,}|7{3,}|3276[78]|65535|214748364[78]|429496729[45]");
  }

  private boolean isMentioned(double marker) {
    for (CellRow row : titles) {
      for (int column = 0; column < Math.min(row.size(), 20); column++) {
        if (row.text(column).contains(spell(marker))) {
          return true;
        }
      }
    }
    return false;
  }

  /** A marker that was stored in single precision is spelled as it was meant. */
  private static String spell(double marker) {
    boolean single = (float) marker == marker && marker != Math.rint(marker);
    BigDecimal number =
        new BigDecimal(single ? Float.toString((float) marker) : Double.toString(marker))
            .stripTrailingZeros();
    return Math.abs(marker) >= 1e20 ? number.toString() : number.toPlainString();
  }
}
