package org.corrwatch.internal.evidence.level;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.state.Section;

/**
 * The latest row, with each variable's input on every {@link Basis}. A variable that is blank, or
 * known to read wrong, has a stand-in for its partners' sake: what its own partners imply.
 */
final class Inputs {
  /** Larger values count as missing, so that no sum overflows. */
  static final double LARGEST = 1e30;

  /** Rows that things take to settle after many variables have leapt at once, as in a start-up. */
  private static final int SETTLING = 16;

  /** And after a change of mode, whose swings die down slowly. */
  private static final int SWITCHING = 40;

  /** The share of the variables that make a joint step. */
  static final double MANY = 0.5;

  /** Leaps within so many rows are at once. */
  private static final int AT_ONCE = 3;

  /** The inputs as they are, NaN where there is none. */
  double[] given = {};

  /** The same with the stand-ins. */
  double[] trusted = {};

  /** For each variable, the rows since its last value. */
  int[] blanks = {};

  /** Its last value, or the stand-in for a blank. */
  private double[] last = {};

  /** Its last trusted value. */
  private double[] lastTrusted = {};

  /** Whether a blank is one that nobody wished for. */
  final IntPredicate missed;

  private int[] wanting = {};

  /** For how many more rows its last leap counts. */
  private int[] leapt = {};

  /** The move below which its next value is plain: there, trusted, no leap, and after none. */
  private double[] calm = {};

  /** The relation that this was judged by, its least value, and whether it is read by growth. */
  private Relation[] judged = {};

  private double[] lows = {};
  private boolean[] grows = {};

  /** In the latest row, how many want a stand-in, and how many have just leapt. */
  private int count;

  private int leaping;
  private int unsettled;
  private int switching;

  Inputs(IntPredicate missed) {
    this.missed = missed;
  }

  /** Takes a row, which may be short, of variables with these relations. */
  void take(double[] row, boolean afterGap, Relation[] relations, BitSet distrusted) {
    int p = relations.length;
    if (wanting.length != p) {
      rearrange(Slots.grown(last.length, p));
    }
    count = 0;
    leaping = 0;
    Arrays.fill(calm, 0, afterGap ? p : 0, 0);
    for (int j = distrusted.nextSetBit(0); j >= 0 && j < p; j = distrusted.nextSetBit(j + 1)) {
      calm[j] = 0;
    }
    double[] cells = row.length < p ? Columns.select(row, Slots.grown(p, p)) : row;
    for (int j = takeCalm(cells, 0, relations); j < p; j = takeCalm(cells, j + 1, relations)) {
      take(j, FitSample.cell(cells, j), afterGap, relations[j], distrusted.get(j));
    }
    unsettled = areMany(leaping, relations) ? SETTLING : Math.max(0, unsettled - 1);
    switching = Math.max(0, switching - 1);
    System.arraycopy(given, 0, trusted, 0, given.length);
    if (count > 0 && !afterGap) {
      standIn(count, relations, distrusted);
    }
  }

  /**
   * Takes the values from a place on, up to the first that needs more thought, and returns that.
   */
  @SuppressWarnings("ReferenceEquality") // a new fit is a new object
  private int takeCalm(double[] row, int from, Relation[] relations) {
    for (int j = from; j < relations.length; j++) {
      double value = row[j];
      if (!(Math.abs(put(given, j, last[j], value, lows[j], grows[j])) < calm[j])
          || !(Math.abs(value) < LARGEST)
          || relations[j] != judged[j]) {
        return j;
      }
      last[j] = value;
      lastTrusted[j] = value;
    }
    return relations.length;
  }

  private void take(int j, double value, boolean afterGap, Relation relation, boolean distrusted) {
    Profile own = relation.own();
    boolean reset = own.counter() && value < last[j] / 2;
    double before = afterGap || reset || blanks[j] > own.patience() ? Double.NaN : last[j];
    judged[j] = relation;
    lows[j] = own.low();
    grows[j] = own.basis() == Basis.GROWTH;
    double move = put(given, j, before, value, lows[j], grows[j]);
    leapt[j] = own.leaps(move) ? AT_ONCE : Math.max(0, leapt[j] - 1);
    leaping += leapt[j] > 0 ? 1 : 0;
    blanks[j] = Double.isNaN(value) ? blanks[j] + 1 : 0;
    last[j] = Double.isNaN(value) ? last[j] : value;
    if (Double.isNaN(value + before) || distrusted) {
      wanting[count++] = j;
    } else {
      lastTrusted[j] = value;
    }
    boolean plain = leapt[j] == 0 && blanks[j] == 0 && !own.counter();
    calm[j] = plain ? own.leastLeap() : 0;
  }

  private static boolean areMany(int count, Relation[] relations) {
    int lively = 0;
    for (int j = 0; j < relations.length && count >= Math.max(3, MANY * lively); j++) {
      lively += relations[j].own().idle() ? 0 : 1;
    }
    return count >= Math.max(3, MANY * lively);
  }

  /** Returns whether so many variables have just leapt that no one of them can be judged alone. */
  boolean unsettled() {
    return unsettled > 0;
  }

  /** Takes the latest row as the beginning of a change of mode. */
  void changeMode() {
    switching = SWITCHING;
  }

  /** Returns whether the mode is changing, so that no step is judged or learned from. */
  boolean switching() {
    return switching > 0;
  }

  /** Returns the growth if that is what a variable is read by, and else the move. */
  private static double put(
      double[] inputs, int j, double before, double value, double low, boolean grows) {
    double growth = low > 0 ? Basis.growth(before, value, low) : 0 * (value - before);
    inputs[Basis.COUNT * j] = value;
    inputs[Basis.COUNT * j + 1] = value - before;
    inputs[Basis.COUNT * j + 2] = growth;
    return grows ? growth : value - before;
  }

  /** Lesser partners that want one too count as unmoved. Without its first, nothing is implied. */
  private void standIn(int count, Relation[] relations, BitSet distrusted) {
    for (int k = 0; k < count; k++) {
      int j = wanting[k];
      put(trusted, j, lastTrusted[j], lastTrusted[j], lows[j], false);
    }
    for (int k = 0; k < count; k++) {
      int j = wanting[k];
      Relation relation = relations[j];
      double value = relation.basis().value(lastTrusted[j], relation.implied(trusted));
      if (relation.tied() && blanks[relation.partners()[0]] > relation.own().patience()) {
        value = Double.NaN;
      }
      put(trusted, j, lastTrusted[j], value, lows[j], false);
      if (blanks[j] == 0 && !distrusted.get(j)) {
        value = last[j]; // only its move was wanting
        trusted[Basis.LEVELS.place(j)] = value;
      } else if (blanks[j] > 0 && relation.wanders() && !Double.isNaN(value)) {
        last[j] = value;
      }
      lastTrusted[j] = Double.isNaN(value) ? lastTrusted[j] : value;
    }
  }

  void rearrange(int[] from) {
    blanks = Slots.take(blanks, from);
    leapt = Slots.take(leapt, from);
    last = Slots.take(last, from, Double.NaN);
    lastTrusted = Slots.take(lastTrusted, from, Double.NaN);
    given = new double[Basis.COUNT * from.length];
    double[] old = trusted;
    trusted = new double[given.length];
    Arrays.setAll(
        trusted,
        i ->
            from[i / Basis.COUNT] < 0
                ? Double.NaN
                : old[Basis.COUNT * from[i / Basis.COUNT] + i % Basis.COUNT]);
    wanting = new int[from.length];
    calm = new double[from.length];
    judged = new Relation[from.length];
    lows = new double[from.length];
    grows = new boolean[from.length];
  }

  void keep(Section section) {
    unsettled = section.keep("unsettled", unsettled);
    switching = section.keep("switching", switching);
    leapt = section.keep("leapt", leapt);
    trusted = section.keep("trusted", trusted);
    blanks = section.keep("blanks", blanks);
    last = section.keep("last", last);
    lastTrusted = section.keep("last trusted", lastTrusted);
  }
}
