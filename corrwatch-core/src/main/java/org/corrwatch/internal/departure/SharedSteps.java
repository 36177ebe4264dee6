package org.corrwatch.internal.departure;

import static org.corrwatch.internal.departure.DepartureConstants.ALIKE;
import static org.corrwatch.internal.departure.DepartureConstants.LARGE_STEP;
import static org.corrwatch.internal.departure.DepartureConstants.PLAINLY_ALIKE;
import static org.corrwatch.internal.departure.DepartureConstants.SHARES_DRIFT;

/**
 * Tells a step that a variable shares with its partners from a departure. A regression shrinks its
 * weights, so a large enough common step leaves a residual although nothing has parted.
 */
final class SharedSteps {
  /** How many rows back the level before a step is read. */
  private static final int[] LOOKS = {5, 16};

  private SharedSteps() {}

  /** Returns whether the variable and all its close partners have stepped alike. */
  static boolean isShared(TiedLevel level, LevelHistory history) {
    Relation relation = level.relation;
    int[] terms = relation.terms();
    LevelSwings[] swings = new LevelSwings[terms.length];
    long now = history.end() - 1;
    // Look −1 is from the usual level, and sees a drift or a step of long ago.
    boolean fromUsual =
        !relation.wandering() && (level.displaced || relation.explained() >= SHARES_DRIFT);
    for (int look = fromUsual ? -1 : 0; look < LOOKS.length; look++) {
      boolean alike = true;
      Move own = null;
      for (int i = 0; i < terms.length && alike; i++) {
        double closeness = relation.closeness()[i];
        if (relation.isClose(i)) {
          if (swings[i] == null) {
            swings[i] = LevelSwings.of(history, terms[i]);
          }
          double to = history.level(terms[i], now);
          Move move =
              look < 0
                  ? new Move(swings[i].centre(), to, swings[i].spread())
                  : new Move(history.level(terms[i], now - LOOKS[look]), to, swings[i].step());
          own = own == null ? move : own;
          alike = move.isLarge() && own.resembles(move, closeness);
        }
      }
      if (alike) {
        return true;
      }
    }
    return false;
  }

  private record Move(double from, double to, double usual) {
    double size() {
      return to - from;
    }

    boolean isLarge() {
      return Math.abs(size()) > LARGE_STEP * usual;
    }

    /** Alike for each one's usual swing, in plain units, or in proportion, as when all stop. */
    boolean resembles(Move other, double closeness) {
      return near(size() / usual, Math.signum(closeness) * other.size() / other.usual, ALIKE)
          || near(size(), other.size(), PLAINLY_ALIKE)
          || near(size() / from, other.size() / other.from, PLAINLY_ALIKE);
    }

    private static boolean near(double a, double b, double factor) {
      return a / b < factor && b / a < factor && a / b > 0;
    }
  }

  /**
   * Returns whether most of a residual comes from the step of partners that cannot depart: they
   * have no partners to speak of, or are distant ones that have shared a step with their own.
   */
  static boolean comesFromOutside(TiedLevel level, LevelModel model) {
    LevelHistory history = model.history();
    Relation relation = level.relation;
    long now = history.end() - 1;
    double outside = 0;
    for (int i = 1; i < relation.terms().length; i++) {
      int j = relation.terms()[i];
      TiedLevel partner = model.level(j);
      if (partner == null || (!relation.isClose(i) && isShared(partner, history))) {
        double before =
            relation.wandering()
                ? history.level(j, now - LOOKS[0])
                : LevelSwings.of(history, j).centre();
        outside += relation.factors()[i] * (history.level(j, now) - before);
      }
    }
    double residual = level.excess(model.views());
    return outside / residual > 0.5 && outside / residual < 2;
  }
}
