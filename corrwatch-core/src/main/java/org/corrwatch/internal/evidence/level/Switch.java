package org.corrwatch.internal.evidence.level;

import java.util.Arrays;
import java.util.Optional;
import org.corrwatch.internal.evidence.PlainFigures;
import org.corrwatch.internal.intake.RowHistory;

/**
 * A variable that keeps leaping between a low and a high level, and spends a quarter of its time or
 * more at each. It is known by the rows as they came, since those of its first visits were reported
 * and are left out of the {@link Lessons}.
 */
final class Switch {
  /** The rows that a leap may take. The past is read at this stride too. */
  private static final int STRIDE = 4;

  /** It has changed its level at least so often, and then stayed for so many strides. */
  private static final int LEAST_CHANGES = 3;

  private static final int LEAST_STAY = 8;

  /** A leap covers this share of the way between the levels. A server's steep morning does not. */
  private static final double LEAP = 0.75;

  /** A value is at a level within this share of that way. */
  private static final double NEAR = 0.25;

  /** It knows a level at which it has spent this share of its time. */
  private static final double KNOWN = 0.08;

  private final RowHistory rows;
  private final double now;
  private final double before;

  /** Its values before the latest rows, newest first. */
  private final double[] past;

  private final double least;
  private final double low;
  private final double high;
  private final double most;

  private Switch(RowHistory rows, int variable) {
    this.rows = rows;
    now = rows.at(variable, rows.last());
    before = rows.at(variable, rows.last() - 1);
    past = past(rows, variable);
    double[] some = new double[past.length / STRIDE];
    Arrays.setAll(some, k -> past[k * STRIDE]);
    double[] levels = Steps.quantiles(some, 0.01, 0.25, 0.75, 0.99);
    least = levels[0];
    low = levels[1];
    high = levels[2];
    most = levels[3];
  }

  /** Returns a variable as a switch, if it is one. */
  static Optional<Switch> of(RowHistory rows, int variable) {
    return Optional.of(new Switch(rows, variable)).filter(Switch::switches);
  }

  /** Returns whether a variable has just moved at all far, which is cheap to ask first. */
  static boolean strides(RowHistory rows, int variable, Profile own) {
    double move = rows.at(variable, rows.last()) - rows.at(variable, rows.last() - 2 * STRIDE);
    return Math.abs(move) > NEAR * NEAR * (own.high() - own.low());
  }

  private static double[] past(RowHistory rows, int variable) {
    long last = rows.last() - 2 * STRIDE;
    double[] past = new double[(int) Math.max(0, last - rows.first()) / STRIDE];
    Arrays.setAll(past, back -> rows.at(variable, last - (long) back * STRIDE));
    return past;
  }

  /** Returns how far from a level a value is no longer at it. */
  double near() {
    return NEAR * (high - low);
  }

  /** Returns whether it has just left a level, for a value that it has had before. */
  boolean leapt() {
    return Math.abs(now - past[0]) >= near() && now >= least - near() && now <= most + near();
  }

  /** Returns whether it has come to rest between the levels that it knows. */
  boolean stranded() {
    long there = Arrays.stream(past).filter(value -> Math.abs(value - now) <= near() / 2).count();
    return Math.abs(now - before) < near() / 2 && there < KNOWN * past.length;
  }

  /** Returns whether a variable rises or falls with it. */
  boolean drives(int variable) {
    Column own = Column.of(past, null);
    return Math.abs(own.correlation(Column.of(past(rows, variable), null))) >= PlainFigures.LINK;
  }

  /**
   * Returns whether it stays at two levels in turn, and a third of the times gets across by a leap,
   * or from a dead stop as a valve does.
   */
  private boolean switches() {
    int crossings = 0;
    int leaps = 0;
    int changes = 0;
    int stay = 0;
    double side = 0;
    double settled = 0;
    for (int k = 1; k < past.length - 1 && high > low; k++) {
      double away = (past[k] - (low + high) / 2) / (high - low);
      if (Math.abs(away) >= 0.5 - NEAR) {
        if (away * side < 0) {
          boolean leap = Math.abs(past[k] - past[k - 1]) >= LEAP * (high - low);
          crossings++;
          leaps += leap || past[k] == past[k + 1] ? 1 : 0;
          stay = 0;
        }
        side = away;
        if (++stay == LEAST_STAY) {
          changes += side * settled < 0 ? 1 : 0;
          settled = side;
        }
      }
    }
    return changes >= LEAST_CHANGES && crossings <= 3 * Math.min(leaps, changes);
  }
}
