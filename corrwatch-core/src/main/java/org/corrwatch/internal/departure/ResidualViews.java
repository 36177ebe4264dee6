package org.corrwatch.internal.departure;

import static org.corrwatch.internal.departure.DepartureConstants.LOOSE_ROWS;
import static org.corrwatch.internal.departure.DepartureConstants.SLOW_ROWS;
import static org.corrwatch.internal.departure.LevelHistory.BREAK;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.corrwatch.internal.state.StoredInput;
import org.corrwatch.internal.state.StoredOutput;

/**
 * Turns rows into signed views of how far each of a list of variables is from its partners. All
 * start from the median of three rows, so one wild row shows in none.
 *
 * <p>This runs for every cell, so each step is one short loop over the list, which the compiler
 * turns into vector instructions. A variable's place in the list is its slot.
 */
final class ResidualViews {
  /** The residual's median. */
  static final int QUICK = 0;

  /** Its moving average. */
  static final int SLOW = 1;

  /** The first less the second. For a wandering level only this one means anything. */
  static final int STEP = 2;

  /** The same step in the variable itself, whatever its partners do. */
  static final int OWN = 3;

  static final int VIEWS = 4;

  /** Rows after which the views hardly depend on where they began. */
  static final int MEMORY = 48;

  /** Larger residuals count as missing, so that no sum overflows. */
  private static final double LARGEST = 1e100;

  /** A slot's state is 1 or 2 after so many missing rows, and from here down after a break. */
  private static final int BROKEN = -3;

  private final List<Relation> relations;

  /** By the term's place in its relation, then by slot. All are padded to one odd length. */
  private final int[][] terms;

  private final double[][] factors;
  private final double[] offsets;
  private final double[] drifts;
  private final double[] rates;

  /** The latest three rows, newest first. */
  private final double[][] residuals;

  private final double[][] values;
  private final double[] valueMedians;
  private final double[] valueAverages;
  private final double[][] views;

  /** Each view's largest size since it was last taken. */
  private final double[][] peaks;

  private final int[] states;
  private final int[] starting;
  private boolean allRunning;

  /** Starts with the rows of the history just before {@code row}, which leave no peaks. */
  ResidualViews(List<Relation> relations, LevelHistory history, long row) {
    this.relations = relations;
    int n = relations.size();
    int most = relations.stream().mapToInt(it -> it.terms().length).max().orElse(1) | 1;
    terms = new int[most][n];
    factors = new double[most][n];
    offsets = new double[n];
    drifts = new double[n];
    rates = new double[n];
    for (int slot = 0; slot < n; slot++) {
      Relation relation = relations.get(slot);
      for (int i = 0; i < most; i++) {
        boolean real = i < relation.terms().length;
        terms[i][slot] = relation.terms()[real ? i : 0];
        factors[i][slot] = real ? relation.factors()[i] : 0;
      }
      (relation.wandering() ? drifts : offsets)[slot] = relation.offset();
      rates[slot] = 1 / (relation.isLoose() ? LOOSE_ROWS : SLOW_ROWS);
    }
    residuals = new double[3][n];
    values = new double[3][n];
    valueMedians = new double[n];
    valueAverages = new double[n];
    views = new double[VIEWS][n];
    peaks = new double[VIEWS][n];
    states = new int[n];
    starting = new int[n];
    Arrays.fill(states, BROKEN);
    for (long t = Math.max(history.start(), row - MEMORY); t < row && n > 0; t++) {
      advance(history.row(t), t);
    }
  }

  /** Returns one view of all slots. The array is reused, and is not to be changed. */
  double[] view(int view) {
    return views[view];
  }

  /** Returns a view's largest size since the last call. */
  double takePeak(int view, int slot) {
    double peak = peaks[view][slot];
    peaks[view][slot] = 0;
    return peak;
  }

  /** Returns whether a slot's latest row had values, and follows on from earlier ones. */
  boolean isRunning(int slot) {
    return states[slot] == 0;
  }

  /** Takes a row with a value for each variable, and its number in the history. */
  void add(double[] row, long number) {
    advance(row, number);
    for (int view = 0; view < VIEWS; view++) {
      raise(peaks[view], views[view]);
    }
  }

  private void advance(double[] row, long number) {
    double[] residual = rotate(residuals);
    double[] value = rotate(values);
    gather(row, terms[0], factors[0], value);
    centre(value, offsets, drifts, (double) number, residual);
    for (int i = 1; i < terms.length; i += 2) {
      accumulate(row, terms[i], factors[i], terms[i + 1], factors[i + 1], residual);
    }
    int started = allRunning && isSound(residual) ? 0 : bridge(residual, value);
    median(residual, residuals[1], residuals[2], views[QUICK]);
    median(value, values[1], values[2], valueMedians);
    average(views[QUICK], rates, views[SLOW], views[STEP]);
    average(valueMedians, rates, valueAverages, views[OWN]);
    for (int i = 0; i < started; i++) {
      restart(starting[i]);
    }
  }

  private static boolean isSound(double[] residual) {
    for (double size : residual) {
      if (!(Math.abs(size) < LARGEST)) {
        return false;
      }
    }
    return true;
  }

  /** Holds the medians over missing rows, and returns how many slots are starting afresh. */
  private int bridge(double[] residual, double[] value) {
    int started = 0;
    allRunning = true;
    for (int slot = 0; slot < residual.length; slot++) {
      boolean present = Math.abs(residual[slot]) < LARGEST;
      int state = states[slot];
      if (present && state == 0) {
        continue;
      }
      allRunning = false;
      if (present) {
        states[slot] = Math.min(0, state + 1);
      } else {
        residual[slot] = views[QUICK][slot];
        value[slot] = valueMedians[slot];
        states[slot] = state < 0 || state + 1 == BREAK ? BROKEN : state + 1;
      }
      if (state < 0 || states[slot] < 0) {
        starting[started++] = slot;
      }
    }
    return started;
  }

  /** Until three rows have come after a break there is nothing to see, and then no step. */
  private void restart(int slot) {
    views[QUICK][slot] = states[slot] < 0 ? 0 : views[QUICK][slot];
    views[SLOW][slot] = relations.get(slot).wandering() ? views[QUICK][slot] : 0;
    valueAverages[slot] = valueMedians[slot];
    views[STEP][slot] = 0;
    views[OWN][slot] = 0;
  }

  private static double[] rotate(double[][] latest) {
    double[] oldest = latest[2];
    latest[2] = latest[1];
    latest[1] = latest[0];
    latest[0] = oldest;
    return oldest;
  }

  private static void gather(double[] row, int[] terms, double[] factors, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = factors[i] * row[terms[i]];
    }
  }

  private static void accumulate(
      double[] row, int[] one, double[] byOne, int[] other, double[] byOther, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += byOne[i] * row[one[i]] + byOther[i] * row[other[i]];
    }
  }

  private static void centre(
      double[] values, double[] offsets, double[] drifts, double row, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = values[i] - offsets[i] - drifts[i] * row;
    }
  }

  private static void median(double[] a, double[] b, double[] c, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = LevelHistory.median(a[i], b[i], c[i]);
    }
  }

  private static void average(double[] values, double[] rates, double[] means, double[] steps) {
    for (int i = 0; i < means.length; i++) {
      double value = values[i];
      double mean = means[i] + rates[i] * (value - means[i]);
      means[i] = mean;
      steps[i] = value - mean;
    }
  }

  private static void raise(double[] peaks, double[] values) {
    for (int i = 0; i < peaks.length; i++) {
      peaks[i] = Math.max(peaks[i], Math.abs(values[i]));
    }
  }

  private double[][] carried() {
    return new double[][] {
      residuals[0],
      residuals[1],
      values[0],
      values[1],
      valueMedians,
      valueAverages,
      views[QUICK],
      views[SLOW],
      peaks[QUICK],
      peaks[SLOW],
      peaks[STEP],
      peaks[OWN]
    };
  }

  void write(StoredOutput out) throws IOException {
    for (double[] array : carried()) {
      out.writeDoubles(array);
    }
    out.writeInts(states);
  }

  /** Reads what was written for the same relations. */
  void read(StoredInput in) throws IOException {
    for (double[] array : carried()) {
      System.arraycopy(in.readDoubles(array.length), 0, array, 0, array.length);
    }
    System.arraycopy(in.readInts(states.length), 0, states, 0, states.length);
    allRunning = false;
  }
}
