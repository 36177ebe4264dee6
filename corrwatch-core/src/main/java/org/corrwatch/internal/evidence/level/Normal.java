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

  /**
   * Blocks that are remembered, a power of two. With four times as many, old incidents hide new
   * ones.
   */
  static final int BLOCKS = 64;

  /** The fewest blocks from which a variable is watched. */
  static final int LEAST_BLOCKS = 2;

  /** Blocks before a slow view's peak counts, or its record would climb with a growing leak. */
  private static final int DELAY = 4;

  /** A variable stands still in a block if it moves by less than this share of its grain. */
  private static final double STILL = 1e-3;

  private static final int VIEWS = View.ALL.size();

  Relation relation;

  /** For each view, infinite if it is not watched. */
  float[] records = new float[VIEWS];

  /** For each view a ring of blocks, and how many have gone into it. */
  private float[][] peaks = new float[VIEWS][0];

  private int count;

  /** For how many of the latest blocks it has stood still. */
  private int still;

  Normal(Relation relation) {
    this.relation = relation;
    Arrays.fill(records, Float.POSITIVE_INFINITY);
  }

  /** Returns one that has the same past, and learns apart from this one. */
  Normal copy() {
    Normal copy = new Normal(relation);
    Arrays.setAll(copy.peaks, v -> peaks[v].clone());
    copy.count = count;
    copy.still = still;
    copy.records = records.clone();
    return copy;
  }

  int blocks() {
    return Math.min(count, BLOCKS);
  }

  double record(View view) {
    return records[view.index];
  }

  /** Returns a view's peak so many blocks before the newest. */
  private float peak(View view, int age) {
    return peaks[view.index][(count - 1 - age) & (BLOCKS - 1)];
  }

  /**
   * Returns whether it has stood still for so long that to learn more would be to forget how it
   * moves, as of a heater in summer.
   */
  boolean rests() {
    return still > BLOCKS / 2;
  }

  /** Takes a slot's peaks as those of a block, unless it was blank or rests, and clears them. */
  void closeBlock(Views views, int slot, boolean blank) {
    boolean moved = views.peaks[View.SPIKE.index][slot] >= STILL * relation.own().grain();
    still = moved ? 0 : Math.min(BLOCKS, still + 1);
    boolean learns = !blank && !rests();
    int place = count % BLOCKS;
    count += !learns ? 0 : count < 2 * BLOCKS ? 1 : 1 - BLOCKS;
    for (int v = 0; v < VIEWS; v++) {
      if (learns) {
        add(View.ALL.get(v), place, (float) views.peaks[v][slot]);
      }
      views.peaks[v][slot] = 0;
    }
  }

  private void add(View view, int place, float peak) {
    int v = view.index;
    if (place == peaks[v].length) {
      peaks[v] = Arrays.copyOf(peaks[v], Math.max(8, 2 * place));
    }
    float leaving = peaks[v][place];
    peaks[v][place] = peak;
    if (leaving >= records[v] || reranks(view)) {
      summarise(view);
    } else if (peak(view, delay(view)) > records[v]) {
      records[v] = ranked(view, 0, records[v]);
    }
  }

  /** Returns whether the latest block has changed which of a view's peaks is its record. */
  private boolean reranks(View view) {
    return count <= 3 * DELAY || (count <= BLOCKS && rank(view, count) > rank(view, count - 1));
  }

  private static int rank(View view, int blocks) {
    return (int) (view.aboveRecord * (blocks - 1));
  }

  /** Returns how many of the newest blocks a record leaves out; none while they are few. */
  private int delay(View view) {
    boolean grows = view.index >= View.OFFSET.index && view.index <= View.HOUR.index;
    return grows ? Math.max(0, Math.min(DELAY, count - 2 * DELAY)) : 0;
  }

  /** Works out the records anew. */
  void summarise() {
    View.ALL.forEach(this::summarise);
  }

  private void summarise(View view) {
    boolean watched = count >= LEAST_BLOCKS && view.shows(relation);
    records[view.index] = watched ? ranked(view, 0, view.floor(relation)) : Float.POSITIVE_INFINITY;
  }

  /** Returns the peak that ranks so much lower than a record does, or else a floor. */
  private float ranked(View view, int lower, double floor) {
    int rank = rank(view, blocks()) + lower;
    int least = Float.floatToRawIntBits((float) Math.max(floor, Float.MIN_NORMAL));
    // Sizes order as their bits do. It steps from the record, which is seldom more than one away.
    int guess = Math.max(least, Float.floatToRawIntBits(records[view.index]));
    float[] ring = peaks[view.index];
    while (true) {
      int above = 0;
      int below = 0;
      int up = Integer.MAX_VALUE;
      int down = Integer.MAX_VALUE;
      for (int age = delay(view), end = blocks(); age < end; age++) {
        int away = Float.floatToRawIntBits(ring[(count - 1 - age) & (BLOCKS - 1)]) - guess;
        above += -away >>> 31;
        below += away >>> 31;
        // Without its sign, a distance on the other side is longer than any on this one.
        up = Math.min(up, (away - 1) & Integer.MAX_VALUE);
        down = Math.min(down, ~away & Integer.MAX_VALUE);
      }
      int reached = blocks() - delay(view) - below;
      if (above > rank) {
        guess += up + 1;
        if (above == rank + 1) {
          break;
        }
      } else if (reached > rank || guess == least) {
        break;
      } else {
        guess = Math.max(least, guess - down - 1);
        if (reached == rank) {
          break;
        }
      }
    }
    return Float.intBitsToFloat(guess);
  }

  /** Returns each past block's peak as a multiple of the record that the other blocks give. */
  double[] pastRatios(View view) {
    double[] ratios = new double[blocks()];
    double record = record(view);
    double next = Double.isFinite(record) ? ranked(view, 1, view.floor(relation)) : record;
    for (int age = 0; age < ratios.length; age++) {
      double peak = peak(view, age);
      ratios[age] = peak / (peak >= record ? next : record);
    }
    return ratios;
  }

  void keep(Section section) {
    relation = relation.keep(section);
    records = section.keep("records", records);
    peaks = section.keep("peaks", peaks);
    count = section.keep("blocks", count);
    still = section.keep("still", still);
  }
}
