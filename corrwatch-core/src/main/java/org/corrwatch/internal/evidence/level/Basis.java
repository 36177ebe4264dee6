package org.corrwatch.internal.evidence.level;

/** What is read of a variable in each row. */
enum Basis {
  /** Its value, if it keeps coming back to one level. */
  LEVELS,

  /** Its change from the row before, if it wanders. */
  MOVES,

  /** That change as a share of its value, if it wanders above zero as a price does. */
  GROWTH;

  static final int COUNT = 3;

  /** Returns where a variable's input is among those of {@link Inputs}. */
  int place(int variable) {
    return COUNT * variable + ordinal();
  }

  /** Returns the input for a value that follows another, of a variable that is seldom below low. */
  double of(double before, double value, double low) {
    return switch (this) {
      case LEVELS -> value;
      case MOVES -> value - before;
      case GROWTH -> growth(before, value, low);
    };
  }

  /**
   * Like a change of the logarithm it is undone by the way back, but it is bounded by 2, and by the
   * lowest values so far.
   */
  static double growth(double before, double value, double low) {
    double size = 0.5 * (Math.abs(value) + Math.abs(before)) + Double.MIN_NORMAL;
    return (value - before) / (size < low / 3 ? low / 3 : size);
  }

  /** Returns the value that has this input, and follows another. */
  double value(double before, double input) {
    return switch (this) {
      case LEVELS -> input;
      case MOVES -> before + input;
      case GROWTH -> before * (2 + input) / Math.max(2 - input, 0.01);
    };
  }

  /** Returns what a small change of 1 in the input is in the units of a variable at this value. */
  double unit(double value) {
    return this == GROWTH ? Math.abs(value) : 1;
  }
}
