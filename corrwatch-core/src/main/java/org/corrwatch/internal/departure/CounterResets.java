package org.corrwatch.internal.departure;

/** Counters only rise, but for a reset. A reset is made a break, so that it is no move at all. */
final class CounterResets {
  private static final int LEAST_RISES_A_RESET = 20;

  private CounterResets() {}

  /** Returns whether a variable is a counter, and if so blanks its past resets. */
  static boolean blankIfCounter(LevelHistory history, int variable) {
    if (!isCounter(history, variable)) {
      return false;
    }
    for (long t = history.start() + 1; t < history.end(); t++) {
      if (isReset(history, variable, t, history.at(variable, t))) {
        history.set(variable, t, Double.NaN);
      }
    }
    return true;
  }

  private static boolean isCounter(LevelHistory history, int variable) {
    int rises = 0;
    int resets = 0;
    for (long t = history.start() + 1; t < history.end(); t++) {
      double before = history.at(variable, t - 1);
      double value = history.at(variable, t);
      if (value < 0 || (value < before && value > before / 2)) {
        return false;
      }
      rises += value > before ? 1 : 0;
      resets += value < before ? 1 : 0;
    }
    return rises >= LEAST_RISES_A_RESET * (resets + 1);
  }

  /**
   * Returns whether a counter's value is to be blanked: it is far below one of the last few that
   * were kept. That holds for just as many rows as make a break.
   */
  static boolean isReset(LevelHistory history, int variable, long row, double value) {
    for (long t = row - 1; t >= row - LevelHistory.BREAK; t--) {
      double before = history.at(variable, t);
      if (!Double.isNaN(before)) {
        return (value <= before / 2 && before > 0) || (t < row - 1 && value < before);
      }
    }
    return false;
  }
}
