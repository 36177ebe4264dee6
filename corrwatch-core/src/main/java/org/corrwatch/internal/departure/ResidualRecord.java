package org.corrwatch.internal.departure;

import static org.corrwatch.internal.departure.ResidualFilter.VIEWS;

import java.io.IOException;
import java.util.Arrays;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/**
 * How large each view of a variable's residual has been: its peak in each of the latest blocks of
 * rows. The highest of them is its record, and their upper quartile its usual peak.
 */
final class ResidualRecord {
  static final int BLOCK = 64;
  static final int BLOCKS = 64;
  private static final int LEAST_BLOCKS = 3;

  /** For each view, newest first. */
  private final float[][] peaks = new float[VIEWS][0];

  private final double[] open = new double[VIEWS];
  private final double[] usual = new double[VIEWS];
  private final double[] highest = new double[VIEWS];
  private int rows;

  int blocks() {
    return peaks[0].length;
  }

  boolean isReady() {
    return blocks() >= LEAST_BLOCKS;
  }

  /** Takes a row's views, and returns whether any is large enough to count towards a score. */
  boolean add(ResidualFilter filter) {
    double quick = Math.abs(filter.quick);
    double slow = Math.abs(filter.slow);
    double step = Math.abs(filter.step);
    open[0] = Math.max(open[0], quick);
    open[1] = Math.max(open[1], slow);
    open[2] = Math.max(open[2], step);
    rows++;
    return quick > K.screen * usual[0] || slow > K.screen * usual[1] || step > K.screen * usual[2];
  }

  /** Returns the largest of the views, each as a multiple of its usual peak. */
  double overUsual(ResidualFilter filter) {
    return over(filter, usual);
  }

  double jointOver(ResidualFilter f) {
    return K.jv == 0 ? overUsual(f) : Math.abs(f.step) / usual[2];
  }

  /** Returns the largest of the views, each as a multiple of its record. */
  double overRecord(ResidualFilter filter) {
    return K.lv > 0 && filter.quick != 0
        ? Math.max(Math.abs(filter.quick) / highest[0], Math.abs(filter.slow) / highest[1])
        : over(filter, highest);
  }

  private static double over(ResidualFilter filter, double[] sizes) {
    return Math.max(
        Math.abs(filter.quick) / sizes[0],
        Math.max(Math.abs(filter.slow) / sizes[1], Math.abs(filter.step) / sizes[2]));
  }

  /** Returns {@link #overUsual} at its largest in a past block, 0 being the newest. */
  double pastOverUsual(int block) {
    double most = 0;
    for (int view = K.jv == 0 ? 0 : 2; view < VIEWS; view++) {
      most = Math.max(most, peaks[view][block] / usual[view]);
    }
    return most;
  }

  /** Returns {@link #overRecord} for a past block, with the record of the other blocks. */
  double pastOverRecord(int block, double spread) {
    double most = 0;
    for (int view = 0; view < VIEWS; view++) {
      double others = K.frec * floor(view, spread);
      for (int b = 0; b < blocks(); b++) {
        others = b == block ? others : Math.max(others, peaks[view][b]);
      }
      most = Math.max(most, peaks[view][block] / others);
    }
    return most;
  }

  /** Ends a block. One that was mostly missing goes on into the next. */
  void closeBlock() {
    if (rows < BLOCK / 4) {
      return;
    }
    for (int view = 0; view < VIEWS; view++) {
      float[] old = peaks[view];
      peaks[view] = old.length < K.recb ? new float[old.length + 1] : old;
      System.arraycopy(old, 0, peaks[view], 1, peaks[view].length - 1);
      peaks[view][0] = (float) Math.min(open[view], Float.MAX_VALUE);
      highest[view] = Math.max(highest[view], peaks[view][0]);
    }
    dropBlock();
  }

  /** Forgets the open block. */
  void dropBlock() {
    Arrays.fill(open, 0);
    rows = 0;
  }

  /** Lets the open block raise the record by this factor at most. */
  void capBlock(double factor) {
    for (int view = 0; view < VIEWS; view++) {
      open[view] = Math.min(open[view], factor * highest[view]);
    }
  }

  /** Works out the usual peaks and the records anew, for a residual of this spread. */
  void summarise(double spread) {
    for (int view = 0; view < VIEWS; view++) {
      double[] largest = new double[1 + (int) (K.quant * Math.max(0, blocks() - 1))];
      for (float peak : peaks[view]) {
        FitSample.offer(largest, peak);
      }
      usual[view] = Math.max(floor(view, spread), largest[largest.length - 1]);
      highest[view] = Math.max(K.frec * floor(view, spread), largest[0]);
    }
  }

  /** A residual that was mostly 0, as rounded values give, must not make every flicker large. */
  private static double floor(int view, double spread) {
    return spread * (view == 0 ? K.fq : view == 1 ? K.fs : K.fd);
  }

  /** Follows a change of the residual's unit. */
  void rescale(double factor) {
    for (int view = 0; view < VIEWS; view++) {
      open[view] *= factor;
      for (int b = 0; b < blocks(); b++) {
        peaks[view][b] = (float) Math.min(peaks[view][b] * factor, Float.MAX_VALUE);
      }
    }
  }

  void write(StoredOutput out) throws IOException {
    out.writeInt(blocks());
    out.writeInt(rows);
    for (int view = 0; view < VIEWS; view++) {
      out.writeFloats(peaks[view]);
      out.writeDoubles(new double[] {open[view], usual[view], highest[view]});
    }
  }

  void read(StoredInput in) throws IOException {
    int blocks = in.readCount(BLOCKS);
    rows = in.readInt();
    for (int view = 0; view < VIEWS; view++) {
      peaks[view] = in.readFloats(blocks);
      open[view] = in.readDouble();
      usual[view] = in.readDouble();
      highest[view] = in.readDouble();
    }
  }
}
