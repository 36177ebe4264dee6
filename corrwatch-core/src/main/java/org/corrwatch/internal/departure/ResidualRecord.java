package org.corrwatch.internal.departure;

import static org.corrwatch.internal.departure.DepartureConstants.ABOVE_USUAL;
import static org.corrwatch.internal.departure.DepartureConstants.BLOCKS;
import static org.corrwatch.internal.departure.DepartureConstants.RECORD_FLOOR;
import static org.corrwatch.internal.departure.DepartureConstants.SLOW_DELAY;
import static org.corrwatch.internal.departure.ResidualViews.SLOW;
import static org.corrwatch.internal.departure.ResidualViews.STEP;
import static org.corrwatch.internal.departure.ResidualViews.VIEWS;

import java.io.IOException;
import java.util.Arrays;
import org.corrwatch.internal.state.StoredInput;
import org.corrwatch.internal.state.StoredOutput;

/**
 * How large each view of a variable's residual has been: its peak in each of the latest blocks of
 * rows. The highest of them is its record, and their upper quartile its usual peak.
 */
final class ResidualRecord {
  private static final int LEAST_BLOCKS = 3;

  /** A ring of blocks, each with its views side by side. It grows until it is full. */
  private float[] peaks = new float[0];

  private int blocks;
  private int next;
  private final float[] open = new float[VIEWS];
  private final float[] usual = new float[VIEWS];
  private final float[] highest = new float[VIEWS];

  int blocks() {
    return blocks;
  }

  boolean isReady() {
    return blocks >= LEAST_BLOCKS;
  }

  double usual(int view) {
    return usual[view];
  }

  double highest(int view) {
    return highest[view];
  }

  /** Returns a view's peak in a past block, 0 being the newest. */
  double peak(int view, int age) {
    return peaks[(next + BLOCKS - 1 - age) % BLOCKS * VIEWS + view];
  }

  /** Returns the highest of a view's peaks but one. */
  double runnerUp(int view, Relation relation) {
    Largest two = new Largest(2, RECORD_FLOOR * relation.floor(view));
    for (int block = 0; block < blocks; block++) {
      two.offer(peaks[block * VIEWS + view]);
    }
    return two.last();
  }

  /** Takes the peaks that a slot has gathered into the open block. */
  void collect(ResidualViews views, int slot) {
    for (int view = 0; view < VIEWS; view++) {
      open[view] = Math.max(open[view], finite(views.takePeak(view, slot)));
    }
  }

  private static float finite(double size) {
    return (float) Math.min(size, Float.MAX_VALUE);
  }

  /** Ends a block, unless nothing was seen in it. */
  void closeBlock() {
    if (open[STEP] == 0) {
      return;
    }
    if (peaks.length == next * VIEWS) {
      peaks = Arrays.copyOf(peaks, Math.min(BLOCKS, Math.max(BLOCKS / 4, 2 * next)) * VIEWS);
    }
    System.arraycopy(open, 0, peaks, next * VIEWS, VIEWS);
    Arrays.fill(open, 0);
    next = (next + 1) % BLOCKS;
    blocks = Math.min(blocks + 1, BLOCKS);
    for (int view = 0; view < VIEWS; view++) {
      highest[view] = Math.max(highest[view], (float) peak(view, delay(view)));
    }
  }

  /** Returns how many of the newest blocks a view's record leaves out; none while they are few. */
  private int delay(int view) {
    return view == SLOW ? Math.max(0, Math.min(SLOW_DELAY, blocks - 2 * SLOW_DELAY)) : 0;
  }

  /** Lets the open block reach this multiple of the record at most. */
  void capBlock(double factor) {
    for (int view = 0; view < VIEWS; view++) {
      open[view] = (float) Math.min(open[view], factor * highest[view]);
    }
  }

  /** Works out the usual peaks and the records anew. */
  void summarise(Relation relation) {
    for (int view = 0; view < VIEWS; view++) {
      double floor = relation.floor(view);
      Largest largest = new Largest(1 + (int) (ABOVE_USUAL * Math.max(0, blocks - 1)), floor);
      for (int age = delay(view); age < blocks; age++) {
        largest.offer(peak(view, age));
      }
      usual[view] = (float) largest.last();
      highest[view] = (float) Math.max(RECORD_FLOOR * floor, largest.first());
    }
  }

  /** Follows a change of the residual's unit. */
  void rescale(double factor) {
    for (float[] sizes : new float[][] {open, peaks}) {
      for (int i = 0; i < sizes.length; i++) {
        sizes[i] = finite(sizes[i] * factor);
      }
    }
  }

  void write(StoredOutput out) throws IOException {
    out.writeInt(blocks);
    out.writeInt(next);
    out.writeFloats(Arrays.copyOf(peaks, blocks * VIEWS));
    out.writeFloats(open);
    out.writeFloats(usual);
    out.writeFloats(highest);
  }

  void read(StoredInput in) throws IOException {
    blocks = in.readCount(BLOCKS);
    next = in.readCount(BLOCKS - 1);
    StoredInput.require(blocks == BLOCKS || next == blocks, "a count is out of range");
    peaks = in.readFloats(blocks * VIEWS);
    for (float[] sizes : new float[][] {open, usual, highest}) {
      System.arraycopy(in.readFloats(VIEWS), 0, sizes, 0, VIEWS);
    }
  }
}
