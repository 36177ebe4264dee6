package org.corrwatch.internal.band;

import java.io.IOException;
import org.corrwatch.internal.baseline.Filter;
import org.corrwatch.internal.baseline.Innovations;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/**
 * Turns one variable's values into moves: what its own past does not predict, centred on the
 * batch's median, divided by a scale that follows the variable, and clipped. A value that merely
 * repeats gets seeded noise, or two variables that both sit still would look alike.
 */
final class MoveFilter {
  /** In scales, a scale being a mean absolute error. */
  private static final double CLIP = 3;

  private static final double SPARSE_CLIP = 7;
  private static final double SURGE_CLIP = 6;

  /** The scale remembers, but stays within these multiples of the batch's own. */
  private static final double MEMORY = 0.75;

  private static final double LEAST_SCALE = 0.25;
  private static final double MOST_SCALE = 1.5;

  /** In scales. */
  private static final double JUMP = 12;

  /** Any two cells give a correlation of ±1. */
  private static final int FEWEST_CELLS = 4;

  /** Batches over which the usual size is taken. Faint ones count a twentieth. */
  private static final double SIZE_MEMORY = 100;

  private static final double SLOW_MEMORY = 20;
  private static final double SWING_MEMORY = 200;

  /** In steady noise the swing stays below this over the root of a batch's rows. */
  private static final double STEADY_SWING = 0.17;

  Filter filter = Filter.NONE;

  /** Whether it has a new value on most rows, so that a batch without one means that it is off. */
  boolean lively;

  /** Whether it behaves as a price or a return does: its moves last, or have no memory at all. */
  boolean priceLike;

  /** Whether it moves so seldom that its moves must be louder to be heard over the noise. */
  boolean sparse;

  private boolean faint;
  private double last = Double.NaN;
  private double beforeLast = Double.NaN;
  private double scale;
  private double centre;
  private double usualSize;

  /** A slower scale, the mean relative gap between the two, and how many batches that rests on. */
  private double slowScale;

  private double swing;
  private double batches;

  /**
   * Writes a batch's moves to a slot of the track, with NaN for unknown ones, and their activity.
   *
   * @param cell numbers the batch's first row and the variable, to seed the noise
   * @param sums gains the moves as the batches before would have scaled them
   */
  void move(
      double[][] batch,
      int column,
      Cell cell,
      BatchErrors errors,
      MoveHistory track,
      int slot,
      double faintShare,
      RowSums sums) {
    int n = batch.length;
    double before = last;
    int moved = predict(batch, column, errors);
    int known = errors.centre();
    // Two variables that step together would look perfectly correlated.
    boolean absent = known < Math.min(FEWEST_CELLS, n - 1) || (moved == 0 && lively);
    boolean steps = !absent && scale > 0 && errors.isStep(scale);
    sums.count(!absent && moved > 0, steps || (!absent && jumps(errors, last - before)));
    boolean idle = absent || steps;
    if (idle) {
      track.blank(slot);
      return;
    }
    if (priceLike && scale > 0) {
      double offset = errors.centre - centre;
      double inverse = 1 / scale;
      for (int t = 0; t < n; t++) {
        sums.addPlain(t, clip((errors.values[t] + offset) * inverse, SURGE_CLIP));
      }
    }
    centre += (scale > 0 ? 1 - MEMORY : 1) * (errors.centre - centre);
    follow(errors.size(moved), faintShare);
    double inverse = scale > 0 ? 1 / scale : 0;
    for (int t = 0; t < n; t++) {
      double move = errors.values[t] * inverse;
      move = sparse ? clip(SPARSE_CLIP / 2 * move, SPARSE_CLIP) : clip(move, CLIP);
      move += errors.moved[t] ? 0 : Innovations.noise(cell.row() + t, cell.variable());
      track.moves[slot * n + t] = (float) move;
      if (!Double.isNaN(move) && !sparse) {
        sums.add(t, move);
      }
    }
    track.activity[slot] = (faint ? -1f : 1f) * moved / n;
  }

  /** A row and a variable, by number. */
  record Cell(long row, int variable) {}

  /** Returns whether one error is huge and the level stays there, which a filter can disguise. */
  private boolean jumps(BatchErrors errors, double rise) {
    return scale > 0
        && errors.largestBut(0) > JUMP * scale
        && 2 * Math.abs(rise) > errors.largestBut(0);
  }

  private static double clip(double value, double most) {
    return value > most ? most : value < -most ? -most : value;
  }

  /** Fills in the errors of prediction, and returns how many values were new. */
  private int predict(double[][] batch, int column, BatchErrors errors) {
    int moves = 0;
    for (int t = 0; t < batch.length; t++) {
      double value = column < batch[t].length ? batch[t][column] : Double.NaN;
      // Across a gap the last values seen stand in, so that sparse series lose no more rows.
      double error = value - filter.first() * last - filter.second() * beforeLast;
      boolean known = Double.isFinite(error);
      errors.values[t] = known ? error : Double.NaN;
      errors.moved[t] = known && value != last;
      moves += errors.moved[t] ? 1 : 0;
      if (Double.isFinite(value)) {
        beforeLast = Double.isNaN(last) ? value : last;
        last = value;
      }
    }
    return moves;
  }

  /** Follows a batch's own size, and notes whether it has fallen far below the usual one. */
  private void follow(double own, double faintShare) {
    if (!(own >= Double.MIN_NORMAL && Double.isFinite(own))) {
      return;
    }
    double followed = scale > 0 ? MEMORY * scale + (1 - MEMORY) * own : own;
    scale = Math.min(Math.max(followed, LEAST_SCALE * own), MOST_SCALE * own);
    batches = Math.min(batches + 1, SWING_MEMORY);
    slowScale +=
        (Math.min(scale, batches > 1 ? 10 * slowScale : scale) - slowScale)
            / Math.min(batches, SLOW_MEMORY);
    swing += (Math.abs(scale - slowScale) / (scale + slowScale) - swing) / batches;
    faint = lively && own < (faint ? 2.5 : 1) * faintShare * usualSize;
    // Steps of a fixed ratio, up or down, settle at the median.
    double step = 1 + (faint ? 0.05 : 1) / SIZE_MEMORY;
    usualSize = usualSize == 0 ? own : own > usualSize ? usualSize * step : usualSize / step;
  }

  /** Returns 0 if the size of its moves is as steady as that of noise, and up to 1 if it swings. */
  float unrest(int n) {
    return (float) Math.max(0, Math.min(1, (swing - STEADY_SWING / Math.sqrt(n)) / 0.02));
  }

  /** Takes another filter, whose errors have another centre. */
  void refilter(Filter next) {
    if (Double.isFinite(last)) {
      centre += (filter.persistence() - next.persistence()) * last;
    }
    filter = next;
  }

  void expectSize(double size) {
    usualSize = size;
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

  void write(StoredOutput out) throws IOException {
    out.writeBoolean(lively);
    out.writeBoolean(priceLike);
    out.writeBoolean(sparse);
    out.writeBoolean(faint);
    out.writeDoubles(
        new double[] {
          filter.first(),
          filter.second(),
          last,
          beforeLast,
          scale,
          centre,
          usualSize,
          slowScale,
          swing,
          batches
        });
  }

  void read(StoredInput in) throws IOException {
    lively = in.readBoolean();
    priceLike = in.readBoolean();
    sparse = in.readBoolean();
    faint = in.readBoolean();
    filter = new Filter(in.readDouble(), in.readDouble());
    last = in.readDouble();
    beforeLast = in.readDouble();
    scale = in.readDouble();
    centre = in.readDouble();
    usualSize = in.readDouble();
    slowScale = in.readDouble();
    swing = in.readDouble();
    batches = in.readDouble();
  }
}
