package org.corrwatch.internal.departure;

import java.io.IOException;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/**
 * Turns residuals into three signed views of how far a variable is from its partners. All start
 * from the median of three rows, so one wild row shows in none.
 */
final class ResidualFilter {
  static final int VIEWS = 3;

  /** Rows after which the views no longer depend on where the filter began. */
  static final int MEMORY = 24;

  /** The median itself; 0 for a wandering level. */
  double quick;

  /** Its moving average; for a wandering level, the median's distance from that. */
  double slow;

  /** The median's change over three rows. */
  double step;

  private double last;
  private double beforeLast;
  private double median0;
  private double median1;
  private double median2;
  private double average;
  private int count;
  private int missed;

  static double median(double a, double b, double c) {
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }

  void restart() {
    count = 0;
    quick = 0;
    slow = 0;
    step = 0;
  }

  /** Takes a residual, and returns whether the views are new. */
  boolean add(double residual, Relation relation) {
    boolean wandering = relation.wandering();
    boolean loose = relation.isLoose() && !wandering;
    if (!(Math.abs(residual) <= Double.MAX_VALUE)) {
      missed = Math.min(missed + 1, LevelHistory.BREAK);
      if (missed == LevelHistory.BREAK) {
        restart();
      }
      return false;
    }
    missed = 0;
    double median = median(residual, last, beforeLast);
    beforeLast = last;
    last = residual;
    if (count < 3) {
      median0 = median;
      median1 = median;
      median2 = median;
      average = wandering ? median : 0;
      if (++count < 3) {
        return false;
      }
    }
    average += (median - average) * (loose ? 1 / K.wslow : 1 / K.slow);
    quick = wandering || loose ? 0 : median;
    slow = wandering ? median - average : average;
    step =
        (K.stats < 7 || loose) && !wandering
            ? 0
            : K.sd > 0 && !wandering ? median - average : median - median2;
    median2 = median1;
    median1 = median0;
    median0 = median;
    return true;
  }

  double view(int view) {
    return view == 0 ? quick : view == 1 ? slow : step;
  }

  /** Returns the latest median. */
  double level() {
    return median0;
  }

  /** Returns by how much the latest row moved the median. */
  double move() {
    return missed > 0 || count < 3 ? 0 : median0 - median1;
  }

  void write(StoredOutput out) throws IOException {
    out.writeDoubles(
        new double[] {quick, slow, step, last, beforeLast, median0, median1, median2, average});
    out.writeByte(count);
    out.writeByte(missed);
  }

  void read(StoredInput in) throws IOException {
    quick = in.readDouble();
    slow = in.readDouble();
    step = in.readDouble();
    last = in.readDouble();
    beforeLast = in.readDouble();
    median0 = in.readDouble();
    median1 = in.readDouble();
    median2 = in.readDouble();
    average = in.readDouble();
    count = in.readByte();
    missed = in.readByte();
  }
}
