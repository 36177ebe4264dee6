package org.corrwatch.internal.evidence.level;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.corrwatch.internal.intake.RowHistory;
import org.corrwatch.internal.state.Section;

/**
 * How a variable follows from its partners, of which it may have none: its input is {@code offset +
 * Σ weights[i] · input of partners[i]}, and what is left is its residual.
 *
 * @param variable its number
 * @param own what it is like by itself
 * @param basis what is read of it and of its partners. Levels that wander together have their
 *     values related, although each wanders by itself
 * @param partners the weightiest first
 * @param weights for each partner
 * @param offset NaN if a partner has gone, so that nothing is implied
 * @param spread the residual's standard deviation
 * @param explained the share of the variable's variance that its partners explain
 * @param gain how many times as far it usually moves as they imply
 */
@SuppressWarnings("ArrayRecordComponent") // never changed, and never compared
record Relation(
    int variable,
    Profile own,
    Basis basis,
    int[] partners,
    double[] weights,
    double offset,
    double spread,
    double explained,
    double gain) {
  /** Partners that explain less of the variance say too little of one row. */
  static final double FIRM = 0.3;

  /** Returns that of a variable with no partners, whose residual is its own input. */
  static Relation alone(int variable, Profile own) {
    double offset = own.wanders() ? own.trend() : own.centre();
    return new Relation(
        variable, own, own.basis(), new int[0], new double[0], offset, own.grain(), 0, 1);
  }

  /** Returns that of a variable of which nothing has been learned. */
  static Relation unknown(int variable) {
    return alone(variable, Profile.UNKNOWN);
  }

  boolean known() {
    return !Double.isNaN(own.centre());
  }

  boolean tied() {
    return partners.length > 0;
  }

  boolean firm() {
    return explained >= FIRM;
  }

  /** Returns whether it is between the moves of levels that walk, as prices do. */
  boolean ofPrice() {
    return wanders() && own.walks();
  }

  /** Returns whether it holds for moves only, so that the residual's own level means nothing. */
  boolean wanders() {
    return basis != Basis.LEVELS;
  }

  /** Returns whether the views of another relation mean the same, so that its records serve. */
  boolean isLike(Relation other) {
    return other.known()
        && basis == other.basis
        && own.basis() == other.own.basis()
        && own.idle() == other.own.idle()
        && tied() == other.tied()
        && firm() == other.firm();
  }

  /** Returns the input that the partners' inputs imply. */
  double implied(double[] inputs) {
    double sum = offset;
    int place = basis.index;
    for (int i = 0; i < partners.length; i++) {
      sum += weights[i] * inputs[Basis.COUNT * partners[i] + place];
    }
    return sum;
  }

  /** Returns the input that the partners imply in a past row. */
  double implied(RowHistory rows, long row) {
    double sum = offset;
    for (int i = 0; i < partners.length; i++) {
      sum += weights[i] * basis.of(rows.at(partners[i], row - 1), rows.at(partners[i], row), 0);
    }
    return sum;
  }

  /** Returns the values implied in past rows. One that wanders starts from its own first value. */
  double[] implied(RowHistory rows, long first, long last) {
    double[] values = new double[(int) (last - first + 1)];
    double value = Double.NaN;
    for (long t = first; t <= last; t++) {
      double input = implied(rows, t);
      if (wanders() && Double.isNaN(value + input)) {
        value += rows.at(variable, t) - rows.at(variable, t - 1);
        value = Double.isNaN(value) ? rows.at(variable, t) : value;
      } else {
        value = basis.value(value, input);
      }
      values[(int) (t - first)] = value;
    }
    return values;
  }

  /** The same, where one that wanders is implied from where it stood before an onset. */
  double[] implied(RowHistory rows, long first, long onset, long last) {
    double[] values = implied(rows, first, last);
    if (wanders() && first < onset && onset <= last) {
      double[] since = implied(rows, onset - 1, last);
      int joint = values.length - since.length;
      double by = since[0] - values[joint];
      Arrays.setAll(values, i -> i < joint ? values[i] + by : since[i - joint]);
    }
    return values;
  }

  boolean hasPartner(IntPredicate among) {
    for (int partner : partners) {
      if (among.test(partner)) {
        return true;
      }
    }
    return false;
  }

  Relation with(double[] weights, double offset, double gain) {
    return new Relation(variable, own, basis, partners, weights, offset, spread, explained, gain);
  }

  /** Returns the same under the new numbers of the variables that are kept, itself among them. */
  Relation select(int[] kept) {
    int self = Arrays.binarySearch(kept, variable);
    int[] moved = Arrays.stream(partners).map(j -> Arrays.binarySearch(kept, j)).toArray();
    return Arrays.stream(moved).allMatch(j -> j >= 0)
        ? new Relation(self, own, basis, moved, weights, offset, spread, explained, gain)
        : new Relation(self, own, basis, new int[0], new double[0], Double.NaN, spread, 0, gain);
  }

  Relation keep(Section section) {
    return new Relation(
        section.keep("variable", variable),
        own.keep(section.section("own")),
        section.keep("basis", basis),
        section.keep("partners", partners),
        section.keep("weights", weights),
        section.keep("offset", offset),
        section.keep("spread", spread),
        section.keep("explained", explained),
        section.keep("gain", gain));
  }
}
