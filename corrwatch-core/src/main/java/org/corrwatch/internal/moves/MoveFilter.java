package org.corrwatch.internal.moves;

import org.corrwatch.internal.state.Section;

/**
 * What makes moves of one variable's values: a filter that predicts them from their own past, and a
 * scale that follows the size of its errors.
 */
final class MoveFilter {
  /** The scale remembers, but stays within these multiples of the batch's own. */
  private static final double MEMORY = 0.75;

  private static final double LEAST_SCALE = 0.25;
  private static final double MOST_SCALE = 1.5;

  /** In scales. */
  private static final double JUMP = 12;

  /** A move of so many scales is a leap, wherever the level goes next. */
  private static final double LEAP = 6;

  /** Any two cells give a correlation of ±1. */
  private static final int FEWEST_CELLS = 4;

  private static final double SLOW_MEMORY = 20;
  private static final double SWING_MEMORY = 200;

  /** In steady noise the swing stays below this over the root of a batch's rows. */
  private static final double STEADY_SWING = 0.17;

  Filter predictor = Filter.NONE;

  /** Whether it has a new value on most rows, so that a batch without one means that it is off. */
  boolean lively;

  /** Whether it behaves as a price or a return does: its moves last, or have no memory at all. */
  boolean priceLike;

  /** Whether it moves so seldom that its moves must be louder to be heard over the noise. */
  boolean sparse;

  private double last = Double.NaN;
  private double beforeLast = Double.NaN;
  private double scale;
  private double centre;

  /** A slower scale, the mean relative gap between the two, and how many batches that rests on. */
  private double slowScale;

  private double swing;
  private double batches;

  /** Sets up a variable of the errors for this one's next batch. */
  void prepare(BatchErrors errors, int j) {
    errors.first[j] = predictor.first();
    errors.second[j] = predictor.second();
    errors.last[j] = last;
    errors.beforeLast[j] = beforeLast;
    errors.inverseScales[j] = scale > 0 ? 1 / scale : 0;
  }

  /** Takes that batch, and returns whether the variable was live in it. */
  boolean take(BatchErrors errors, int j, RowSums sums) {
    double rise = errors.last[j] - last;
    last = errors.last[j];
    beforeLast = errors.beforeLast[j];
    int moved = errors.movedRows[j];
    if (errors.knownRows[j] < Math.min(FEWEST_CELLS, errors.values.length - 1)
        || (moved == 0 && lively)) {
      return false;
    }
    // Two variables that step together would look perfectly correlated.
    boolean steps = errors.large(j) && errors.isStep(j);
    double largest = errors.largestBut(j, 0);
    sums.count(moved > 0, steps || jumps(largest, rise), scale > 0 && largest > LEAP * scale);
    return !steps;
  }

  /** Returns whether one error is huge and the level stays there, which a filter can disguise. */
  private boolean jumps(double largest, double rise) {
    return scale > 0 && largest > JUMP * scale && 2 * Math.abs(rise) > largest;
  }

  /** Follows a live batch, and returns its activity as a {@link MoveHistory} has it. */
  float follow(BatchErrors errors, int j) {
    centre += (scale > 0 ? 1 - MEMORY : 1) * (errors.centres[j] - centre);
    follow(errors.size(j));
    return (float) errors.movedRows[j] / errors.values.length;
  }

  /** Follows a batch's own size. */
  private void follow(double own) {
    if (!(own >= Double.MIN_NORMAL && Double.isFinite(own))) {
      return;
    }
    double followed = scale > 0 ? MEMORY * scale + (1 - MEMORY) * own : own;
    scale =
        followed < LEAST_SCALE * own
            ? LEAST_SCALE * own
            : followed > MOST_SCALE * own ? MOST_SCALE * own : followed;
    batches += batches < SWING_MEMORY ? 1 : 0;
    double tamed = batches > 1 && scale > 10 * slowScale ? 10 * slowScale : scale;
    slowScale += (tamed - slowScale) / (batches < SLOW_MEMORY ? batches : SLOW_MEMORY);
    swing += (Math.abs(scale - slowScale) / (scale + slowScale) - swing) / batches;
  }

  /** Returns 0 if the size of its moves is as steady as that of noise, and up to 1 if it swings. */
  float unrest(int n) {
    double byChance = STEADY_SWING / Math.sqrt(n);
    return (float) Math.max(0, Math.min(1, (swing - byChance) / 0.02));
  }

  /** Takes another filter, whose errors have another centre. */
  void refilter(Filter next) {
    if (Double.isFinite(last)) {
      centre += (predictor.persistence() - next.persistence()) * last;
    }
    predictor = next;
  }

  double centre() {
    return centre;
  }

  double scale() {
    return scale;
  }

  /** Forgets the latest values, as the next ones do not follow on from them. */
  void interrupt() {
    last = Double.NaN;
    beforeLast = Double.NaN;
    scale = 0;
  }

  void keep(Section section) {
    predictor =
        new Filter(
            section.keep("first", predictor.first()), section.keep("second", predictor.second()));
    lively = section.keep("lively", lively);
    priceLike = section.keep("price like", priceLike);
    sparse = section.keep("sparse", sparse);

    last = section.keep("last", last);
    beforeLast = section.keep("before last", beforeLast);
    scale = section.keep("scale", scale);
    centre = section.keep("centre", centre);

    slowScale = section.keep("slow scale", slowScale);
    swing = section.keep("swing", swing);
    batches = section.keep("batches", batches);
  }
}
