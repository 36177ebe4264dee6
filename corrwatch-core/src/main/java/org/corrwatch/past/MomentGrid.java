package org.corrwatch.past;

/**
 * The moment that was asked about, which is number 0, and earlier ones of which the same is asked.
 * Those end a little before it, so that a moment given too late does not make its change ordinary.
 */
final class MomentGrid {
  /** Rows from a moment on that are compared. */
  final int window;

  final int count;
  private final int asked;
  private final int latest;
  private final int stride;

  /**
   * Spreads at most so many moments evenly over the earlier rows.
   *
   * @param earliest no moment is before this row
   * @param grain moments are a multiple of this many rows apart
   */
  MomentGrid(int asked, int window, int earliest, int most, int grain) {
    this.asked = asked;
    this.window = window;
    latest = asked - (gap(window) + window + grain - 1) / grain * grain;
    int span = latest - earliest;
    int least = Math.max(window / 3, (span + most - 2) / (most - 1));
    stride = Math.max(1, (least + grain - 1) / grain) * grain;
    count = span < 0 ? 1 : 2 + span / stride;
  }

  /** Returns how many rows before a moment may belong to its change already. */
  static int gap(int window) {
    return window / 3;
  }

  /** Returns a moment's first row, from 0. */
  int row(int moment) {
    return moment == 0 ? asked : latest - (moment - 1) * stride;
  }

  /** Returns how many moments on each side of an earlier one share rows with it. */
  int overlap() {
    return (window - 1) / stride;
  }

  /** Returns what a moment is worth as a sample: those half a window apart count in full. */
  double worth() {
    return Math.min(1, 2.0 * stride / window);
  }
}
