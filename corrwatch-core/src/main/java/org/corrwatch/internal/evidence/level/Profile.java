package org.corrwatch.internal.evidence.level;

import org.corrwatch.internal.state.Section;

/**
 * What a variable is like by itself.
 *
 * @param basis what is read of it
 * @param centre its mean, or its one value if it is idle
 * @param low the least of its values, a few wild ones apart
 * @param high the largest
 * @param grain the least change that matters, in the units of its basis; 0 if it is idle
 * @param trend a counter's mean rise in a row, and 0 for any other variable
 * @param patience the most blank rows after which it still follows on from its last value
 * @param dwell the mean number of rows from one change of its value to the next
 * @param pace the mean size of its moves, in its own units
 * @param walks whether it wanders as a price does, each move saying nothing of the next
 */
record Profile(
    Basis basis,
    double centre,
    double low,
    double high,
    double grain,
    double trend,
    int patience,
    double dwell,
    double pace,
    boolean walks) {
  private static final double LEAP = 4;

  static final Profile UNKNOWN = new Profile(Basis.LEVELS, Double.NaN, 0, 0, 0, 0, 0, 1, 0, false);

  /** Returns whether it has had just one value, so that only whether it has another is read. */
  boolean idle() {
    return grain == 0;
  }

  boolean wanders() {
    return basis != Basis.LEVELS;
  }

  /** Returns the least size of a leap: many grains, or all the range of a switch. */
  double leastLeap() {
    double least = wanders() ? LEAP * grain : Math.max(grain, Math.min(LEAP * grain, high - low));
    return idle() ? Double.POSITIVE_INFINITY : least;
  }

  boolean leaps(double move) {
    return Math.abs(move - trend) >= leastLeap();
  }

  /** Returns the width of its range, in the units of its basis. */
  double width() {
    return (high - low) / basis.unit(centre);
  }

  boolean counter() {
    return trend > 0;
  }

  /** Returns whether a value may last by nature, as that of a closed valve or a full tank does. */
  boolean rests(double value) {
    return value == 0 || value == low || value == high;
  }

  Profile keep(Section section) {
    return new Profile(
        section.keep("basis", basis),
        section.keep("centre", centre),
        section.keep("low", low),
        section.keep("high", high),
        section.keep("grain", grain),
        section.keep("trend", trend),
        section.keep("patience", patience),
        section.keep("dwell", dwell),
        section.keep("pace", pace),
        section.keep("walks", walks));
  }
}
