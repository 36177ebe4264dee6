package org.corrwatch.internal.evidence.level;

import java.util.Arrays;
import org.corrwatch.internal.state.Section;

/**
 * What is normal for one variable: its relation to its partners, and each view's peaks in the
 * latest blocks of rows, from which its records come.
 */
final class Normal {
  /** Rows in a block, whose peaks are about independent of the next one's. */
  static final int BLOCK = 64;

  /** Blocks that are remembered. With four times as many, old incidents hide new ones. */
  static final int BLOCKS = 64;

  /** The fewest blocks from which a variable is watched. */
  static final int LEAST_BLOCKS = 2;

  /** Blocks before a slow view's peak counts, or its record would climb with a growing leak. */
  private static final int DELAY = 4;

  private static final int VIEWS = View.ALL.size();

  Relation relation;

  /** For each view, infinite if it is not watched. */
  float[] records = new float[VIEWS];

  /** Blocks, newest first, each with its views side by side. An array is never changed. */
  private float[][] peaks = {};

  Normal(Relation relation) {
    this.relation = relation;
    Arrays.fill(records, Float.POSITIVE_INFINITY);
  }

  /** Returns one that has the same past, and learns apart from this one. */
  Normal copy() {
    Normal copy = new Normal(relation);
    copy.peaks = peaks.clone();
    copy.records = records.clone();
    return copy;
  }

  int blocks() {
    return peaks.length;
  }

  double record(View view) {
    return records[view.index];
  }

  /** Takes a slot's peaks as those of a block, and clears them. A block of blanks is left out. */
  void closeBlock(Views views, int slot, boolean blank) {
    float[] block = new float[VIEWS];
    for (int v = 0; v < VIEWS; v++) {
      block[v] = (float) views.peaks[v][slot];
      views.peaks[v][slot] = 0;
    }
    if (!blank) {
      peaks = peaks.length < BLOCKS ? Arrays.copyOf(peaks, peaks.length + 1) : peaks;
      System.arraycopy(peaks, 0, peaks, 1, peaks.length - 1);
      peaks[0] = block;
    }
  }

  /** Returns how many of the newest blocks a record leaves out; none while they are few. */
  private int delay(View view) {
    boolean grows = view.index >= View.OFFSET.index && view.index <= View.HOUR.index;
    return grows ? Math.max(0, Math.min(DELAY, peaks.length - 2 * DELAY)) : 0;
  }

  /** Raises the records that are a highest peak to that of the block which has come to count. */
  void raiseRecords() {
    for (View view : View.ALL) {
      int v = view.index;
      if (view.aboveRecord == 0 && peaks.length > 0) {
        records[v] = Math.max(records[v], peaks[delay(view)][v]);
      }
    }
  }

  /** Works out the records anew. */
  void summarise() {
    for (View view : View.ALL) {
      boolean watched = peaks.length >= LEAST_BLOCKS && view.shows(relation);
      records[view.index] = watched ? (float) ranked(view, 0) : Float.POSITIVE_INFINITY;
    }
  }

  private double ranked(View view, int lower) {
    int rank = (int) (view.aboveRecord * (peaks.length - 1)) + lower;
    Largest largest = new Largest(rank + 1, Math.max(view.floor(relation), Float.MIN_NORMAL));
    for (int age = delay(view); age < peaks.length; age++) {
      largest.offer(peaks[age][view.index]);
    }
    return largest.last();
  }

  /** Returns each past block's peak as a multiple of the record that the other blocks give. */
  double[] pastRatios(View view) {
    double[] ratios = new double[peaks.length];
    double record = record(view);
    double next = Double.isFinite(record) ? ranked(view, 1) : record;
    for (int age = 0; age < peaks.length; age++) {
      double peak = peaks[age][view.index];
      ratios[age] = peak / (peak >= record ? next : record);
    }
    return ratios;
  }

  void keep(Section section) {
    relation = relation.keep(section);
    records = section.keep("records", records);
    float[] flat = new float[peaks.length * VIEWS];
    for (int age = 0; age < peaks.length; age++) {
      System.arraycopy(peaks[age], 0, flat, age * VIEWS, VIEWS);
    }
    float[] kept = section.keep("peaks", flat);
    if (section.loading()) {
      peaks = new float[kept.length / VIEWS][];
      Arrays.setAll(peaks, age -> Arrays.copyOfRange(kept, age * VIEWS, (age + 1) * VIEWS));
    }
  }
}
