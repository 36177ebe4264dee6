package org.corrwatch.internal.departure;

import static org.corrwatch.internal.departure.DepartureConstants.CLOSE;
import static org.corrwatch.internal.departure.DepartureConstants.FIRM_TIE;
import static org.corrwatch.internal.departure.DepartureConstants.LOOSE_ROWS;
import static org.corrwatch.internal.departure.DepartureConstants.QUICK_FLOOR;
import static org.corrwatch.internal.departure.DepartureConstants.SLOW_FLOOR;
import static org.corrwatch.internal.departure.DepartureConstants.SLOW_ROWS;
import static org.corrwatch.internal.departure.DepartureConstants.STEP_FLOOR;
import static org.corrwatch.internal.departure.ResidualViews.OWN;
import static org.corrwatch.internal.departure.ResidualViews.QUICK;
import static org.corrwatch.internal.departure.ResidualViews.SLOW;
import static org.corrwatch.internal.departure.ResidualViews.STEP;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.corrwatch.internal.state.StoredInput;
import org.corrwatch.internal.state.StoredOutput;
import org.jspecify.annotations.Nullable;

/**
 * How a variable follows from its partners. The residual is {@code Σ factors[i] · x[terms[i]] −
 * offset}, where the first term is the variable itself, so {@code 1 / factors[0]} turns it into the
 * variable's own units.
 *
 * @param terms the variable, then its partners, in the order in which they were chosen: the
 *     weightiest first
 * @param factors for each term
 * @param closeness each term's correlation with the variable
 * @param offset the usual sum, or for a wandering level its usual growth in a row
 * @param spread the residual's standard deviation, or for a wandering level that of its moves
 * @param explained the share of the variable's variance that the partners explain
 * @param wandering whether the relation holds for moves only, so that only a step means anything
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never compared
record Relation(
    int[] terms,
    double[] factors,
    double[] closeness,
    double offset,
    double spread,
    double explained,
    boolean wandering) {

  private static final int MOST_TERMS = 64;

  double residual(LevelHistory history, long row) {
    double[] values = history.stored(row);
    double sum = wandering ? -offset * row : -offset;
    for (int i = 0; i < terms.length; i++) {
      sum += factors[i] * LevelHistory.cell(values, terms[i]);
    }
    return sum;
  }

  /** Returns whether the partners say so little of one row that only a lasting step counts. */
  boolean isLoose() {
    return !wandering && explained < FIRM_TIE;
  }

  /** Returns the view of the residual that shows a departure soonest. */
  int mainView() {
    return wandering ? STEP : isLoose() ? SLOW : QUICK;
  }

  /** Returns whether a view means anything for this kind of tie. */
  boolean shows(int view) {
    return wandering ? view == STEP || view == OWN : !isLoose() || view == SLOW;
  }

  /** Returns the least that a view's usual peak is taken to be. */
  double floor(int view) {
    double slow = isLoose() ? SLOW_FLOOR * Math.sqrt(SLOW_ROWS / LOOSE_ROWS) : SLOW_FLOOR;
    return spread * (view == QUICK ? QUICK_FLOOR : view == SLOW ? slow : STEP_FLOOR);
  }

  /** Returns this kind of tie, with the factors and the offset of another fit of the same terms. */
  Relation withWeightsOf(Relation other) {
    return new Relation(
        terms, other.factors, closeness, other.offset, spread, explained, wandering);
  }

  /** Returns whether a term correlates with the variable nearly as well as any partner does. */
  boolean isClose(int term) {
    double closest = 0;
    for (int i = 1; i < terms.length; i++) {
      closest = Math.max(closest, Math.abs(closeness[i]));
    }
    return Math.abs(closeness[term]) >= CLOSE * closest;
  }

  void addTermsTo(BitSet variables) {
    for (int term : terms) {
      variables.set(term);
    }
  }

  boolean touches(BitSet variables) {
    return Arrays.stream(terms).anyMatch(variables::get);
  }

  boolean isWithin(BitSet variables) {
    return Arrays.stream(terms).allMatch(variables::get);
  }

  /** Returns what a residual of 1 is in the variable's own units. */
  double unit() {
    return 1 / factors[0];
  }

  /** Returns the same under the variables' new numbers, or null if one of them is gone. */
  @Nullable Relation select(int[] kept) {
    int[] moved = Arrays.stream(terms).map(j -> Arrays.binarySearch(kept, j)).toArray();
    return Arrays.stream(moved).anyMatch(j -> j < 0)
        ? null
        : new Relation(moved, factors, closeness, offset, spread, explained, wandering);
  }

  void write(StoredOutput out) throws IOException {
    out.writeInt(terms.length);
    out.writeInts(terms);
    out.writeDoubles(factors);
    out.writeDoubles(closeness);
    out.writeDoubles(new double[] {offset, spread, explained});
    out.writeBoolean(wandering);
  }

  static Relation read(StoredInput in, int variables) throws IOException {
    int[] terms = new int[in.readCount(MOST_TERMS)];
    StoredInput.require(terms.length >= 2, "a count is out of range");
    for (int i = 0; i < terms.length; i++) {
      terms[i] = in.readCount(variables - 1);
    }
    return new Relation(
        terms,
        in.readDoubles(terms.length),
        in.readDoubles(terms.length),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readBoolean());
  }
}
