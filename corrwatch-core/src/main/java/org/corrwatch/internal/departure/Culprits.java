package org.corrwatch.internal.departure;

import static org.corrwatch.internal.departure.DepartureConstants.UNMOVED_BLAME;
import static org.corrwatch.internal.departure.ResidualViews.SLOW;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Ranks the variables around a departure, since one fault spoils its partners' residuals too.
 *
 * <p>If one variable alone is off, its squared residual is the largest in standard deviations. That
 * does not tell two close partners apart, so it is weighted by the share of the residual that the
 * variable's own move, or its being stuck, accounts for. Measuring against records instead would
 * blame the quietest bystander.
 */
final class Culprits {
  private static final int MOST_SUSPECTS = 32;
  private static final int STUCK_ROWS = 3;
  private static final int LIVELY_ROWS = 50;

  /** A random walk strays from its moving average about this much further than noise does. */
  private static final double WALK = 3;

  private record Blamed(TiedLevel level, double blame) {}

  private Culprits() {}

  /** Returns the suspects and those of their partners that stand out, most to blame first. */
  static List<TiedLevel> rank(List<TiedLevel> suspects, LevelModel model) {
    ResidualViews views = model.views();
    BitSet suspected = new BitSet();
    BitSet around = new BitSet();
    suspects.forEach(level -> suspected.set(level.variable()));
    suspects.stream()
        .sorted(Comparator.comparingDouble(level -> -size(level, views)))
        .limit(MOST_SUSPECTS)
        .forEach(level -> level.relation.addTermsTo(around));
    List<Blamed> blamed = new ArrayList<>();
    for (int j = around.nextSetBit(0); j >= 0; j = around.nextSetBit(j + 1)) {
      TiedLevel level = model.level(j);
      if (level != null && level.isScored() && (suspected.get(j) || level.overUsual(views) > 1)) {
        double weight = UNMOVED_BLAME + ownShare(level, views, model.history());
        double size = size(level, views);
        blamed.add(new Blamed(level, size * size * weight));
      }
    }
    blamed.sort(Comparator.comparingDouble(one -> -one.blame));
    return blamed.stream().map(Blamed::level).toList();
  }

  /** Returns a residual's size against what normal noise of its spread gives. */
  static double size(TiedLevel level, ResidualViews views) {
    Relation relation = level.relation;
    int main = relation.mainView();
    double size = Math.abs(views.view(main)[level.slot]) / relation.floor(main);
    return relation.wandering()
        ? size / WALK
        : Math.max(size, Math.abs(views.view(SLOW)[level.slot]) / relation.floor(SLOW));
  }

  /** Returns whether a variable that moved in nearly every row has stopped. */
  private static boolean isStuck(LevelHistory history, int variable) {
    long now = history.end() - 1;
    long since = now;
    while (history.at(variable, since - 1) == history.at(variable, now)) {
      since--;
    }
    int moves = 0;
    for (long t = since - LIVELY_ROWS; t < since; t++) {
      moves += Math.abs(history.at(variable, t) - history.at(variable, t - 1)) > 0 ? 1 : 0;
    }
    return now - since >= STUCK_ROWS && moves >= 0.9 * LIVELY_ROWS;
  }

  private static double ownShare(TiedLevel level, ResidualViews views, LevelHistory history) {
    int j = level.variable();
    if (isStuck(history, j)) {
      return 1;
    }
    long now = history.end() - 1;
    double before =
        LevelHistory.median(
            history.level(j, now - 8), history.level(j, now - 16), history.level(j, now - 24));
    double share = (history.level(j, now) - before) / (level.excess(views) * level.relation.unit());
    return share > 0 ? Math.min(1, share) : 0;
  }
}
