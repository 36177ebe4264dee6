package org.corrwatch.internal.evidence.level;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.corrwatch.internal.intake.RowHistory;
import org.jspecify.annotations.Nullable;

/**
 * Rows from all over the past, each with the one before it, from which relations are fitted.
 * Threads may share one: what it caches is immutable, and the same whoever makes it.
 */
final class FitSample {
  /** It is cut into so many parts, of which each is predicted from the others. */
  static final int FOLDS = 4;

  /**
   * A level may wander if n(1 − ρ) is below this, as Dickey and Fuller test; 5% of walks pass 14.
   */
  private static final double WANDERING = 30;

  /** Changes below this share of a level are no news, however still it has been. */
  private static final double LEAST_SHARE = 0.003;

  /**
   * A walk goes on as often as it turns, within this share of its rows; noise turns in two of
   * three.
   */
  private static final double WALKING = 0.08;

  /** Only values that differ by this factor can show that the moves grow with them. */
  private static final double TELLING = 1.2;

  /** A walk that stays so many moves above 0 is taken for a price, which moves in proportion. */
  private static final double FAR_FROM_ZERO = 10;

  /** A counter rises at least so many times for each reset. */
  private static final int RISES = 20;

  /** The moves of so many variables are kept, as several relations read them. */
  private static final int MOST_CACHED = 10_000;

  private final double[][] past;
  private final int[] places;
  private final double[][] now;
  private final double[][] before;
  private final @Nullable Column[] columns;
  private final AtomicReferenceArray<float @Nullable []> moves;

  /** Takes at most so many of the past rows, at uneven steps so that no cycle is missed. */
  FitSample(double[][] past, RowHistory rows, int most) {
    this.past = past;
    places = new int[Math.min(past.length, most)];
    now = new double[places.length][];
    before = new double[places.length][];
    for (int i = 0; i < places.length; i++) {
      int from = i * past.length / places.length;
      int width = (i + 1) * past.length / places.length - from;
      places[i] = from + (int) ((((i * 0x9E3779B9L) >>> 16) & 0xFFFF) * width / 0x10000);
      now[i] = past[places[i]];
      boolean follows = places[i] > 0 && !rows.afterGap(rows.first() + places[i]);
      before[i] = follows ? past[places[i] - 1] : new double[0];
    }
    columns = new Column[Basis.COUNT * rows.variables()];
    moves = new AtomicReferenceArray<>(Math.min(columns.length, Basis.COUNT * MOST_CACHED));
  }

  int size() {
    return places.length;
  }

  /** Returns the place in the sample at which a fold begins. */
  int edge(int fold) {
    return fold * places.length / FOLDS;
  }

  /** Returns how many rows of the past each of the sample's stands for. */
  double stride() {
    return (double) past.length / places.length;
  }

  static double cell(double[] row, int variable) {
    boolean usable = variable < row.length && Math.abs(row[variable]) < Inputs.LARGEST;
    return usable ? row[variable] : Double.NaN;
  }

  private static double[] cells(double[][] rows, int variable) {
    double[] cells = new double[rows.length];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = cell(rows[i], variable);
    }
    return cells;
  }

  Column column(int variable, Basis basis) {
    Column column = columns[basis.place(variable)];
    if (column == null) {
      double[] x = cells(now, variable);
      double[] earlier = cells(before, variable);
      if (basis == Basis.LEVELS) {
        column = Column.of(x, earlier);
      } else {
        double low = column(variable, Basis.LEVELS).low();
        for (int i = 0; i < x.length; i++) {
          x[i] = basis == Basis.GROWTH && low <= 0 ? 0 : basis.of(earlier[i], x[i], low);
        }
        column = Column.of(x, null);
      }
      columns[basis.place(variable)] = column;
    }
    return column;
  }

  /**
   * Returns what a variable is like. It takes more evidence to wander if {@code bias} is below 1.
   */
  Profile profile(int variable, double bias, boolean angle) {
    Column levels = column(variable, Basis.LEVELS);
    if (levels.present() < Column.LEAST_ROWS) {
      return Profile.UNKNOWN;
    }
    int patience = (int) Math.ceil(3.0 * size() / levels.present());
    double tick = Double.POSITIVE_INFINITY;
    int rises = 0;
    int resets = 0;
    int falls = 0;
    int steps = 1;
    double travelled = 0;
    double range = levels.high() - levels.low();
    // Where nearly all values are alike, the few others may lie in any row.
    boolean all = levels.scale() == 0;
    for (int i = 1; i < (all ? past.length : size()); i++) {
      double value = cell(all ? past[i] : now[i], variable);
      double last = cell(all ? past[i - 1] : before[i], variable);
      steps += Double.isNaN(value - last) ? 0 : 1;
      double size = Math.abs(value - last);
      if (size > 0) {
        tick = size < tick ? size : tick;
        travelled += size < range ? size : range;
        int fell = isNegative(value - last);
        falls += fell;
        rises += 1 - fell;
        resets += isNegative(value - last / 2) & ~isNegative(value + 0.0);
      }
    }
    double centre = levels.centre();
    if (all && rises == falls && rises <= 1) {
      return new Profile(Basis.LEVELS, centre, centre, centre, 0, 0, patience, 1, 0, false);
    }
    boolean counter = falls == resets && rises >= RISES * (resets + 1) && levels.low() >= 0;
    double renewals = levels.present() * stride() * levels.renewal();
    Basis basis = Basis.LEVELS;
    boolean walks = false;
    if (counter || (!all && renewals < WANDERING * bias)) {
      walks = Math.abs(persistence(variable) - 0.5) < WALKING;
      basis = !counter && !angle && isProportional(variable, walks) ? Basis.GROWTH : Basis.MOVES;
    }
    tick = Double.isFinite(tick) ? tick : range;
    double grain = Math.max(tick, Math.min(LEAST_SHARE * Math.abs(centre), levels.scale()));
    grain = Math.max(grain, levels.scale() * Math.sqrt(levels.renewal()));
    double trend = counter ? Math.max(tick, column(variable, basis).centre()) : 0;
    grain =
        counter
            ? Math.max(trend * LEAST_SHARE, column(variable, basis).scale())
            : grain / basis.unit(centre);
    double dwell = (double) steps / Math.max(1, rises + falls);
    return new Profile(
        basis,
        centre,
        levels.low(),
        levels.high(),
        grain,
        trend,
        patience,
        dwell,
        travelled / steps,
        walks);
  }

  /** Returns 1 or 0 without a branch, which the signs of noise would defeat. */
  private static int isNegative(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> 63);
  }

  /** Returns whether a variable stays above 0 and moves less when low, as no temperature does. */
  private boolean isProportional(int variable, boolean walks) {
    Column levels = column(variable, Basis.LEVELS);
    if (levels.low() <= 0) {
      return false;
    }
    double[] counts = new double[2];
    double[] moves = new double[2];
    double[] values = new double[2];
    for (int i = 0; i < size(); i++) {
      double value = cell(now[i], variable);
      double move = Math.min(Math.abs(move(variable, i, Basis.MOVES)), levels.scale());
      int half = value > levels.centre() ? 1 : 0;
      if (!Double.isNaN(move)) {
        counts[half]++;
        moves[half] += move;
        values[half] += Math.min(value, levels.high());
      }
    }
    double moveRatio = moves[1] / moves[0] * counts[0] / counts[1];
    double valueRatio = values[1] / values[0] * counts[0] / counts[1];
    return (walks && levels.low() > FAR_FROM_ZERO * moves[0] / counts[0])
        || (moveRatio > StrictMath.cbrt(valueRatio) && valueRatio > TELLING);
  }

  /** Returns the share of rows in which a variable moves on in the direction of its last move. */
  private double persistence(int variable) {
    int onward = 0;
    int count = 0;
    for (int i = 2; i < size(); i++) {
      double earlier = cell(before[i], variable) - cell(past[places[i] - 2], variable);
      double product = earlier * move(variable, i, Basis.MOVES);
      onward += product > 0 ? 1 : 0;
      count += Double.isNaN(product) ? 0 : 1;
    }
    return (double) onward / count;
  }

  /** Returns how many times the residual of a steady relation is renewed in all the past rows. */
  double renewals(Relation relation) {
    double most = Column.CLIP * relation.spread();
    float[] own = moves(relation.variable(), Basis.MOVES);
    float[] implied = impliedMoves(relation);
    double squares = 0;
    Largest wildest = new Largest(2, 0);
    int count = 0;
    for (int i = 0; i < size(); i += FOLDS) {
      double change = (double) own[i] - implied[i];
      if (!Double.isNaN(change)) {
        double square = Math.min(change * change, most * most);
        squares += square;
        wildest.offer(square);
        count++;
      }
    }
    double rows = column(relation.variable(), Basis.LEVELS).present() * stride();
    return rows
        * (squares - wildest.sum())
        / Math.max(1, count)
        / (2 * relation.spread() * relation.spread());
  }

  /** Returns the middle ratio of a variable's moves to those that a relation implies. */
  double gain(Relation relation) {
    Basis basis = relation.wanders() ? relation.basis() : Basis.MOVES;
    float[] own = moves(relation.variable(), basis);
    float[] implied = impliedMoves(relation);
    double share = 1;
    double rest = 1;
    for (int first = 0; first + Views.BEAT <= size(); first += Views.BEAT) {
      double moved = 0;
      double due = 0;
      for (int i = first; i < first + Views.BEAT; i++) {
        if (!Float.isNaN(own[i] + implied[i])) {
          moved += Math.abs(own[i]);
          due += Math.abs(implied[i]);
        }
      }
      share += moved / (moved + due + Double.MIN_NORMAL);
      rest += due / (moved + due + Double.MIN_NORMAL);
    }
    return share / rest;
  }

  private double move(int variable, int i, Basis basis) {
    return basis.of(cell(before[i], variable), cell(now[i], variable), 0);
  }

  private float[] moves(int variable, Basis basis) {
    float[] known = variable < MOST_CACHED ? moves.get(basis.place(variable)) : null;
    if (known == null) {
      known = new float[size()];
      for (int i = 0; i < known.length; i++) {
        known[i] = (float) move(variable, i, basis);
      }
      if (variable < MOST_CACHED) {
        moves.set(basis.place(variable), known);
      }
    }
    return known;
  }

  private float[] impliedMoves(Relation relation) {
    float[] sums = new float[size()];
    Arrays.fill(sums, relation.wanders() ? (float) relation.offset() : 0);
    for (int k = 0; k < relation.partners().length; k++) {
      float[] partner =
          moves(relation.partners()[k], relation.wanders() ? relation.basis() : Basis.MOVES);
      float weight = (float) relation.weights()[k];
      for (int i = 0; i < sums.length; i++) {
        sums[i] += weight * partner[i];
      }
    }
    return sums;
  }
}
