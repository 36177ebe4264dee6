package org.corrwatch.internal.departure;

import java.io.IOException;
import java.util.Arrays;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/**
 * How a variable follows from its partners. The residual is {@code Σ factors[i] · x[terms[i]] −
 * offset}, where the first term is the variable itself, so {@code 1 / factors[0]} turns it into the
 * variable's own units.
 *
 * @param terms the variable, then its partners, the weightiest first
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

  double residual(double[] values, long row) {
    double sum = wandering ? -offset * row : -offset;
    for (int i = 0; i < terms.length; i++) {
      sum += factors[i] * values[terms[i]];
    }
    return sum;
  }

  double residual(LevelHistory history, long row) {
    double sum = wandering ? -offset * row : -offset;
    for (int i = 0; i < terms.length; i++) {
      sum += factors[i] * history.at(terms[i], row);
    }
    return sum;
  }

  /** Returns whether the partners say so little of one row that only a lasting step counts. */
  boolean isLoose() {
    return explained < K.tie;
  }

  double floor() {
    return isLoose() && !wandering ? spread * Math.sqrt(K.slow / K.wslow) : spread;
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
