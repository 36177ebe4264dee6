package org.corrwatch.internal.evidence.level;

import java.util.Arrays;
import org.corrwatch.internal.state.Section;

/**
 * The limit of a view's score, from the score's peaks in the latest blocks of rows. Above their
 * upper quantile u, which a share q of them pass, the tail is taken as Pareto with Hill's index ξ,
 * so a block passes {@code u · (q / α)^ξ} with chance α.
 */
final class Limit {
  /** Scores below this are all alike. */
  static final double LEAST_SCORE = 0.3;

  /** Blocks that are remembered. With fewer, the index is so unsure that the rate doubles. */
  private static final int BLOCKS = 128;

  /** The share of them that the tail is fitted to; in a joint view, that above a record. */
  private static final double TAIL = 0.25;

  /** The least index: normal noise has about this, and a luckily thin tail is no safer. */
  private static final double LEAST_INDEX = 0.08;

  /**
   * The index that is assumed at first, and how many peaks it counts for. Joint views assume their
   * most.
   */
  private static final double PRIOR_INDEX = 0.15;

  private static final double PRIOR_PEAKS = 3;

  /**
   * The most that u counts for in jumps of prices. Among many, real jumps would else hide splits.
   */
  private static final double MOST_JUMP = 1.3;

  /**
   * The limit of one variable lies far beyond the peaks. Out there, a tail with a lower index than
   * this has thinned, as normal noise does, and one with a higher has surprises in store.
   */
  private static final double EVEN_INDEX = 0.18;

  /** From few blocks a joint tail is unsure, and the least limit is 1 + this / blocks as high. */
  private static final double YOUTH = 4;

  /** With fewer blocks, a climb more likely shows what the records have yet to see. */
  private static final int YOUNG = 16;

  private final View view;

  /** The peaks' logarithms, newest first. */
  private float[] peaks = {};

  private float[] sorted = {};
  private double open = LEAST_SCORE;

  /** The last block's peak if the score was still climbing then, and else 0. */
  private double climb;

  private double limit = Double.POSITIVE_INFINITY;

  Limit(View view) {
    this.view = view;
  }

  double value() {
    return limit;
  }

  /** Returns the score below which a row changes nothing. */
  double bar() {
    return Math.min(open, limit);
  }

  void add(double score) {
    open = Math.max(open, score);
  }

  /**
   * Ends a block, which is learned from or not. A climb past the records is one peak, and is
   * learned at its top, or the limit would run ahead of a leak.
   */
  void closeBlock(boolean learn, double chance) {
    boolean climbs =
        !view.fades() && !view.joint() && peaks.length >= YOUNG && open > Math.max(1, climb);
    open = Math.max(open, climb);
    climb = climbs && learn ? open : 0;
    if (learn && !climbs) {
      int n = peaks.length;
      int free = n < BLOCKS ? n : Arrays.binarySearch(sorted, peaks[n - 1]);
      if (n < BLOCKS) {
        peaks = Arrays.copyOf(peaks, n + 1);
        sorted = Arrays.copyOf(sorted, n + 1);
      }
      System.arraycopy(peaks, 0, peaks, 1, peaks.length - 1);
      peaks[0] = (float) Basis.log(open);
      for (; free > 0 && sorted[free - 1] > peaks[0]; free--) {
        sorted[free] = sorted[free - 1];
      }
      for (; free < sorted.length - 1 && sorted[free + 1] < peaks[0]; free++) {
        sorted[free] = sorted[free + 1];
      }
      sorted[free] = peaks[0];
      fit(chance);
    }
    open = LEAST_SCORE;
  }

  /** Starts again from these peaks. */
  void start(double[] newestFirst, double chance) {
    peaks = new float[newestFirst.length];
    for (int age = 0; age < peaks.length; age++) {
      peaks[age] = (float) Basis.log(newestFirst[age]);
    }
    sortAndFit(chance);
    open = LEAST_SCORE;
    climb = 0;
  }

  private void sortAndFit(double chance) {
    sorted = peaks.clone();
    Arrays.sort(sorted);
    fit(chance);
  }

  /** Sets the limit that a block passes with this chance. */
  private void fit(double chance) {
    int n = peaks.length;
    if (n == 0) {
      return;
    }

    int above = (int) ((view.joint() ? view.aboveRecord : TAIL) * n);
    double quantile = sorted[n - 1 - above];
    double sum = (view.joint() ? view.mostIndex : PRIOR_INDEX) * PRIOR_PEAKS;
    for (int i = n - above; i < n; i++) {
      sum += Math.min(1, sorted[i] - quantile); // one incident, however large, is one peak
    }
    double index = sum / (above + PRIOR_PEAKS);
    index *= view.joint() ? 1 : index / EVEN_INDEX;
    index = Math.max(LEAST_INDEX, Math.min(view.mostIndex, index));
    double share = (above + 1.0) / (n + 1);
    quantile = view == View.JUMP ? Math.min(quantile, Basis.log(MOST_JUMP)) : quantile;
    double odds = share / (chance * view.share);
    double least = view.leastLimit * (view.joint() ? 1 + YOUTH / n : 1);
    limit = Math.max(least, StrictMath.exp(quantile + index * Basis.log(odds)));
  }

  void keep(Section section, double chance) {
    peaks = section.keep("peaks", peaks);
    open = section.keep("open", open);
    climb = section.keep("climb", climb);
    sortAndFit(chance);
  }
}
