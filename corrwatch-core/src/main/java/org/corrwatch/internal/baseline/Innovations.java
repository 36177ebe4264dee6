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
  /** In scales, a scale being a mean absolute error. */
  private static final double CLIP = 3;

  private static final double WILD = 15;

  /** The scale remembers, but stays within these multiples of the batch's own. */
  private static final double MEMORY = 0.75;

  private static final double LEAST_SCALE = 0.25;
  private static final double MOST_SCALE = 1.5;

  /** Fewer cells in a batch are always in doubt: any two give a correlation of ±1. */
  private static final double FEWEST_CELLS = 4;

  private final Profile profile;
  private final int p;
  private final Errors errors;
  private double[] last;
  private double[] beforeLast;
  private double[] scale;
  private long rowsSeen;

  public Innovations(Profile profile, int n) {
    this.profile = profile;
    this.p = profile.variables();
    this.errors = new Errors(n);
    this.last = new double[p];
    Arrays.fill(last, Double.NaN);
    this.beforeLast = last.clone();
    this.scale = new double[p];
  }

  @Override
  public Prepared prepare(double[][] batch) {
    int n = batch.length;
    Prepared prepared = new Prepared(n, p);
    for (int j = 0; j < p; j++) {
      Profile.Habit habit = profile.habit(j);
      double activity = (double) predict(batch, j, habit) / n;
      int known = errors.centre();
      if (scale[j] > 0 && errors.isStep(scale[j])) {
        known = 0; // two variables that step together would look perfectly correlated
        Arrays.fill(errors.values, Double.NaN);
      }
      double unusual = Math.max(habit.leastActivity() - activity, activity - habit.mostActivity());
      double doubt = Math.max(unusual, 1 - known / FEWEST_CELLS);
      follow(j, errors.size());
      double wild = scale[j] > 0 ? (double) errors.beyond(WILD * scale[j]) / n : 0;
      prepared.doubt[j] = (float) Math.min(1, Math.max(0, doubt) + wild);
      write(j, prepared.rows);
    }
    rowsSeen += n;
    RowWeights.apply(prepared);
    return prepared;
  }

  /** Fills in the errors, and returns how many values were new. An unlearned variable has none. */
  private int predict(double[][] batch, int j, Profile.Habit habit) {
    int moves = 0;
    for (int t = 0; t < batch.length; t++) {
      double value = habit.moved() && j < batch[t].length ? batch[t][j] : Double.NaN;
      // Across a gap the last values seen stand in, so that sparse series lose no more rows.
      double error =
          value - habit.filter().first() * last[j] - habit.filter().second() * beforeLast[j];
      errors.values[t] = Double.isFinite(error) ? error : Double.NaN;
      errors.moved[t] = Double.isFinite(error) && value != last[j];
      moves += errors.moved[t] ? 1 : 0;
      if (Double.isFinite(value)) {
        beforeLast[j] = Double.isNaN(last[j]) ? value : last[j];
        last[j] = value;
      }
    }
    return moves;
  }

  private void follow(int j, double own) {
    if (own > 0 && Double.isFinite(own)) {
      double followed = scale[j] > 0 ? MEMORY * scale[j] + (1 - MEMORY) * own : own;
      scale[j] = Math.min(Math.max(followed, LEAST_SCALE * own), MOST_SCALE * own);
    }
  }

  private void write(int j, float[][] rows) {
    double unit = scale[j] > 0 ? scale[j] : Double.POSITIVE_INFINITY;
    for (int t = 0; t < rows.length; t++) {
      double scaled = Math.max(-CLIP, Math.min(CLIP, errors.values[t] / unit));
      rows[t][j] = (float) (errors.moved[t] ? scaled : scaled + noise(rowsSeen + t, j));
    }
  }

  /** A function of the cell alone, with mean 0 and variance 1, so that there is no seed to save. */
  public static double noise(long row, int variable) {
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
