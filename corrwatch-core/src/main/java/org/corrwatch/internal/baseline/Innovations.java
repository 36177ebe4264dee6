package org.corrwatch.internal.baseline;

import java.io.IOException;
import java.util.Arrays;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/**
 * The preparation for a learned baseline. Of each variable it keeps what its own past does not
 * predict, centres that on the batch's median, divides it by a scale that follows the variable, and
 * clips it. A value that merely repeats gets seeded noise, or two variables that both sit still
 * would look alike. Last, rows are weighted to about one size.
 */
public final class Innovations implements Preparation {
  /** In mean absolute deviations. */
  private static final double CLIP = Knob.of("clip", 3);

  private static final double DITHER = Knob.of("dither", 1);

  /** The scale remembers, but stays within these multiples of the batch's own. */
  private static final double MEMORY = 0.75;

  private static final double LEAST_SCALE = 0.25;
  private static final double MOST_SCALE = 1.5;

  /** A row's size is pooled with this many typical cells, as a few variables cannot tell it. */
  private static final double TYPICAL = 10;

  private static final boolean ROWS = Knob.on("rows");

  /** Fewer cells in a batch are always in doubt: any two give a correlation of ±1. */
  private static final double FEWEST_CELLS = 4;

  private final Profile profile;
  private final int p;
  private double[] last;
  private double[] beforeLast;
  private double[] scale;
  private long rowsSeen;

  private final double[] errors;
  private final boolean[] moved;
  private final double[] scratch;

  public Innovations(Profile profile, int n) {
    this.profile = profile;
    this.p = profile.variables();
    this.last = new double[p];
    Arrays.fill(last, Double.NaN);
    this.beforeLast = last.clone();
    this.scale = new double[p];
    this.errors = new double[n];
    this.moved = new boolean[n];
    this.scratch = new double[n];
  }

  @Override
  public Prepared prepare(double[][] batch) {
    int n = batch.length;
    Prepared prepared = new Prepared(n, p);
    for (int j = 0; j < p; j++) {
      Profile.Habit habit = profile.habit(j);
      int moves = predict(batch, j, habit.filter());
      if (!habit.moved()) {
        Arrays.fill(errors, Double.NaN);
      }
      double activity = (double) moves / n;
      double outside = Math.max(habit.leastActivity() - activity, activity - habit.mostActivity());
      double sparse = 1 - centreOnMedian() / FEWEST_CELLS;
      prepared.doubt[j] =
          habit.moved() ? Knob.on("doubt") ? (float) Math.max(0, Math.max(outside, sparse)) : 0 : 1;
      follow(j, habit.moved() ? moves : 0);
      write(j, prepared.rows);
    }
    rowsSeen += n;
    weighRows(prepared);
    centre(prepared);
    return prepared;
  }

  /** Leaves the errors of prediction, NaN where unknown, and returns how many values were new. */
  private int predict(double[][] batch, int j, Filter filter) {
    int moves = 0;
    for (int t = 0; t < batch.length; t++) {
      double value = j < batch[t].length ? batch[t][j] : Double.NaN;
      // Across a gap the last values seen stand in, so that sparse series lose no more rows.
      double error = value - filter.first() * last[j] - filter.second() * beforeLast[j];
      errors[t] = Double.isFinite(error) ? error : Double.NaN;
      moved[t] = Double.isFinite(error) && value != last[j];
      moves += moved[t] ? 1 : 0;
      if (Double.isFinite(value)) {
        beforeLast[j] = Double.isNaN(last[j]) ? value : last[j];
        last[j] = value;
      }
    }
    return moves;
  }

  /** Returns how many errors are known. */
  private int centreOnMedian() {
    int count = 0;
    for (double error : errors) {
      if (!Double.isNaN(error)) {
        scratch[count++] = error;
      }
    }
    if (count > 0) {
      double median = median(count);
      for (int t = 0; t < errors.length; t++) {
        errors[t] -= median;
      }
    }
    return count;
  }

  /** Updates the scale from the rows that moved, with the largest tenth pulled in to the rest. */
  private void follow(int j, int moves) {
    for (int t = 0, count = 0; t < errors.length; t++) {
      if (moved[t]) {
        scratch[count++] = Math.abs(errors[t]);
      }
    }
    Arrays.sort(scratch, 0, moves);
    int largestKept = moves - 1 - (moves + 6) / 10;
    double own = 0;
    for (int t = 0; t < moves; t++) {
      own += scratch[Math.min(t, largestKept)] / moves;
    }
    if (own > 0 && Double.isFinite(own)) {
      double followed = scale[j] > 0 ? MEMORY * scale[j] + (1 - MEMORY) * own : own;
      scale[j] =
          Knob.on("follow")
              ? Math.min(Math.max(followed, LEAST_SCALE * own), MOST_SCALE * own)
              : scale[j] > 0 ? 0.99 * scale[j] + 0.01 * own : own;
    }
  }

  private void write(int j, float[][] rows) {
    for (int t = 0; t < errors.length; t++) {
      double scaled = scale[j] > 0 ? errors[t] / scale[j] : 0 * errors[t]; // NaN stays NaN
      scaled = Math.max(-CLIP, Math.min(CLIP, scaled));
      rows[t][j] = (float) (moved[t] ? scaled : scaled + DITHER * noise(rowsSeen + t, j));
    }
  }

  /** Evens out the rows, so that a moment at which everything jumps counts as one row. */
  private void weighRows(Prepared prepared) {
    int n = errors.length;
    int[] present = new int[n];
    int rows = 0;
    for (int t = 0; t < n; t++) {
      double squares = 0;
      for (float value : prepared.rows[t]) {
        if (!Float.isNaN(value)) {
          squares += value * value;
          present[t]++;
        }
      }
      errors[t] = squares;
      if (present[t] > 0) {
        scratch[rows++] = squares / present[t];
      }
    }
    double typical = rows == 0 ? 0 : median(rows);
    for (int t = 0; t < n && typical > 0 && ROWS; t++) {
      prepared.weights[t] =
          (float) Math.sqrt((present[t] + TYPICAL) / (errors[t] / typical + TYPICAL));
    }
  }

  /** Takes out each variable's weighted mean, applies the weights, and makes missing cells 0. */
  private void centre(Prepared prepared) {
    float[] sums = new float[p];
    float[] totals = new float[p];
    for (int t = 0; t < errors.length; t++) {
      float square = prepared.weights[t] * prepared.weights[t];
      float[] row = prepared.rows[t];
      for (int j = 0; j < p; j++) {
        if (!Float.isNaN(row[j])) {
          sums[j] += square * row[j];
          totals[j] += square;
        }
      }
    }
    for (int t = 0; t < errors.length; t++) {
      float[] row = prepared.rows[t];
      for (int j = 0; j < p; j++) {
        row[j] = Float.isNaN(row[j]) ? 0 : prepared.weights[t] * (row[j] - sums[j] / totals[j]);
      }
    }
  }

  /** Returns the median of the first values in the scratch array. */
  private double median(int count) {
    Arrays.sort(scratch, 0, count);
    return scratch[(count - 1) / 2] / 2 + scratch[count / 2] / 2;
  }

  /** A function of the cell alone, with mean 0 and variance 1, so that there is no seed to save. */
  private static double noise(long row, int variable) {
    long bits = (row << 24 | variable) * 0x9e3779b97f4a7c15L; // SplitMix64's mixing constants
    bits = (bits ^ bits >>> 30) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ bits >>> 27) * 0x94d049bb133111ebL;
    bits ^= bits >>> 31;
    return ((double) (int) bits + (int) (bits >>> 32)) * 0x1p-32 * Math.sqrt(6);
  }

  @Override
  public void save(StoredOutput out) throws IOException {
    out.writeLong(rowsSeen);
    out.writeDoubles(last);
    out.writeDoubles(beforeLast);
    out.writeDoubles(scale);
  }

  @Override
  public void restore(StoredInput in) throws IOException {
    rowsSeen = in.readLong();
    last = in.readDoubles(p);
    beforeLast = in.readDoubles(p);
    scale = in.readDoubles(p);
  }
}
