package org.corrwatch.internal.evidence.level;

/** What is read of a variable in each row. */
enum Basis {
  /** Its value, if it keeps coming back to one level. */
  LEVELS,

  /** Its change from the row before, if it wanders. */
  MOVES,

  /** That of its logarithm, if it wanders above zero as a price does. */
  GROWTH;

  static final int COUNT = 3;

  private static final double LOG_2 = StrictMath.log(2);

  /** Its place in arrays. */
  @SuppressWarnings("EnumOrdinal") // stored arrays are in this order, so a new one comes last
  final int index = ordinal();

  /** Returns where a variable's input is among those of {@link Inputs}. */
  int place(int variable) {
    return COUNT * variable + index;
  }

  /** Returns the input for a value that follows another, of a variable that is seldom below low. */
  double of(double before, double value, double low) {
    return switch (this) {
      case LEVELS -> value;
      case MOVES -> value - before;
      case GROWTH -> growth(before, value, low);
    };
  }

  /** Returns the logarithm of a ratio of values, which count as at least a third of the lowest. */
  static double growth(double before, double value, double low) {
    double least = low * (1 / 3.0);
    double to = value < least ? least : value;
    double from = before < least ? least : before;
    if (!(low >= 0 && to > 0 && from > 0)) {
      return 0 * (before + value);
    }
    return Math.abs(to - from) < from * (1 / 3.0)
        ? series((to - from) / (to + from))
        : log(Math.min(Inputs.LARGEST, Math.max(1 / Inputs.LARGEST, to / from)));
  }

  /** Is far quicker than StrictMath.log, and as sure to be the same on every machine. */
  static double log(double x) {
    int twos = Math.getExponent(x * Math.sqrt(2));
    double rest = x * Double.longBitsToDouble((long) (Double.MAX_EXPONENT - twos) << 52);
    return Double.isInfinite(x) ? x : twos * LOG_2 + series((rest - 1) / (rest + 1));
  }

  /** Returns ln((1 + g) / (1 − g)) for a small g. */
  private static double series(double g) {
    double square = g * g;
    return g * (2 + square * (2 / 3.0 + square * (2 / 5.0 + square * (2 / 7.0))));
  }

  /** Returns the value that has this input, and follows another. */
  double value(double before, double input) {
    return switch (this) {
      case LEVELS -> input;
      case MOVES -> before + input;
      case GROWTH -> before * StrictMath.exp(input);
    };
  }

  /** Returns a rise in growth as a share of the level, which makes a hundredfold one stand out. */
  double share(double change) {
    return this == GROWTH && change > 0 ? expm1(change) : change;
  }

  /** Returns e to a power, less 1. It is quick for the small ones that are usual. */
  static double expm1(double x) {
    return x < 0.25 ? x * (1 + x * (1 / 2.0 + x * (1 / 6.0 + x / 24))) : StrictMath.expm1(x);
  }

  /** Returns what a small change of 1 in the input is in the units of a variable at this value. */
  double unit(double value) {
    return this == GROWTH ? Math.abs(value) : 1;
  }
}
