package org.corrwatch.internal.evidence.level;

import java.util.Arrays;
import org.corrwatch.internal.state.Section;

/**
 * The limit of a view's score, from the score's peaks in the latest blocks of rows. Above their
 * upper quantile u, which a share q of them pass, the tail is taken as Pareto with Hill's index ξ,
 * so a block passes {@code u · (q / α)^ξ} with chance α.
 */
final class Limit {
  /** Scores below this are all alike, which spares ranking the variables that are at rest. */
  static final double LEAST_SCORE = 0.5;

  /** Blocks that are remembered. With fewer, the index is so unsure that the rate doubles. */
  private static final int BLOCKS = 128;

  /** The share of them that the tail is fitted to. */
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

  /** A joint step that this share of the blocks has had is a habit, as starts and stops are. */
  private static final double HABITUAL = 0.02;

  /** The same for the other joint views, whose incidents can be frequent. */
  private static final double FREQUENT = 0.15;

  /** A step must be so many times as large as a habit. */
  private static final double BEYOND_HABIT = 1.5;

  private final View view;

  /** The peaks' logarithms, newest first. */
  private float[] peaks = {};

  private double open = LEAST_SCORE;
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

  /** Ends a block, which is learned from or not. */
  void closeBlock(boolean learn, double chance) {
    if (learn) {
      peaks = peaks.length < BLOCKS ? Arrays.copyOf(peaks, peaks.length + 1) : peaks;
      System.arraycopy(peaks, 0, peaks, 1, peaks.length - 1);
      peaks[0] = (float) StrictMath.log(open);
      fit(chance);
    }
    open = LEAST_SCORE;
  }

  /** Starts again from these peaks. */
  void start(double[] newestFirst, double chance) {
    peaks = new float[newestFirst.length];
    for (int age = 0; age < peaks.length; age++) {
      peaks[age] = (float) StrictMath.log(newestFirst[age]);
    }
    fit(chance);
    open = LEAST_SCORE;
  }

  /** Sets the limit that a block passes with this chance. */
  private void fit(double chance) {
    int n = peaks.length;
    if (n == 0) {
      return;
    }
    float[] sorted = peaks.clone();
    Arrays.sort(sorted);
    int above = (int) (TAIL * n);
    double quantile = sorted[n - 1 - above];
    double sum = (view.joint() ? view.mostIndex : PRIOR_INDEX) * PRIOR_PEAKS;
    for (int i = n - above; i < n; i++) {
      sum += Math.min(1, sorted[i] - quantile); // one incident, however large, is one peak
    }
    double index = Math.max(LEAST_INDEX, Math.min(view.mostIndex, sum / (above + PRIOR_PEAKS)));
    double share = (above + 1.0) / (n + 1);
    quantile = view == View.JUMP ? Math.min(quantile, StrictMath.log(MOST_JUMP)) : quantile;
    double odds = share / (chance * view.share);
    limit = Math.max(view.leastLimit, StrictMath.exp(quantile + index * StrictMath.log(odds)));
    if (view.joint() && n > 2) {
      double habit =
          sorted[n - 1 - Math.max(1, (int) ((view == View.STEP ? HABITUAL : FREQUENT) * n))];
      habit = StrictMath.exp(habit);
      limit = Math.max(limit, habit > BEYOND_HABIT ? BEYOND_HABIT * habit : 0);
    }
  }

  void keep(Section section, double chance) {
    peaks = section.keep("peaks", peaks);
    open = section.keep("open", open);
    fit(chance);
  }
}
