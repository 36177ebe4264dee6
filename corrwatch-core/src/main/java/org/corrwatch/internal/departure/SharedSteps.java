package org.corrwatch.internal.departure;

import org.jspecify.annotations.Nullable;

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
    double closest = 0;
    for (int i = 1; i < terms.length; i++) {
      closest = Math.max(closest, Math.abs(relation.closeness()[i]));
    }
    long now = history.end() - 1;
    for (int look = relation.wandering() ? 0 : -1; look < LOOKS.length; look++) {
      boolean alike = true;
      Move own = null;
      for (int i = 0; i < terms.length && alike; i++) {
        double closeness = relation.closeness()[i];
        if (Math.abs(closeness) >= 0.7 * closest) {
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
      return Math.abs(size()) > K.far * usual;
    }

    /** Alike for each one's usual swing, in plain units, or in proportion, as when all stop. */
    boolean resembles(Move other, double closeness) {
      return near(size() / usual, Math.signum(closeness) * other.size() / other.usual, K.shared)
          || near(size(), other.size(), K.near)
          || near(size() / from, other.size() / other.from, K.near);
    }

    private static boolean near(double a, double b, double factor) {
      return a / b < factor && b / a < factor && a / b > 0;
    }
  }

  /**
   * Returns whether most of a residual comes from the step of partners that cannot depart: they
   * have no partners to speak of, or have just shared a step with theirs.
   */
  static boolean comesFromOutside(
      TiedLevel level, LevelHistory history, @Nullable TiedLevel[] levels) {
    Relation relation = level.relation;
    long now = history.end() - 1;
    double outside = 0;
    for (int i = 1; i < relation.terms().length; i++) {
      int j = relation.terms()[i];
      TiedLevel partner = levels[j];
      if (partner == null || (partner.muted > 0 && partner.departure == 0)) {
        double before =
            relation.wandering()
                ? history.level(j, now - LOOKS[0])
                : LevelSwings.of(history, j).centre();
        outside += relation.factors()[i] * (history.level(j, now) - before);
      }
    }
    double residual = relation.wandering() ? level.filter.slow : level.filter.quick;
    return K.explained > 0 && outside / residual > 0.5 && outside / residual < 2;
  }
}
