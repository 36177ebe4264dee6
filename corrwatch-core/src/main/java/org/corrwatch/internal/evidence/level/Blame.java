package org.corrwatch.internal.evidence.level;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.corrwatch.internal.intake.RowHistory;

/**
 * Ranks the variables around some signs, since one fault spoils its partners' residuals too.
 *
 * <p>If one variable alone is off, its residual is the largest in standard deviations. That does
 * not tell two close partners apart, so it is weighted by the share that the variable's own move,
 * or its standing still, accounts for. Measuring against records would blame the quietest
 * bystander.
 */
final class Blame {
  private static final int MOST_SUSPECTS = 32;

  /** The blame that a residual carries even if the variable itself has not moved. */
  private static final double UNMOVED = 0.5;

  /** A random walk strays from its moving average about this much further than noise does. */
  private static final double WALK = 2;

  /** A change of this share of a level is slight, however still the level has been. */
  private static final double SLIGHT = 0.01;

  private static final List<View> RESIDUALS =
      List.of(View.RESIDUAL, View.SHIFT, View.OFFSET, View.DRIFT);

  private final Model model;
  private final Scores scores;

  Blame(Model model, Scores scores) {
    this.model = model;
    this.scores = scores;
  }

  /** Returns the signs' variables, and those of their partners that stand out, worst first. */
  List<Integer> rank(List<Sign> signs, View view) {
    boolean ofResidual = RESIDUALS.contains(view) || view == View.UPSET || view == View.JUMP;
    Map<Integer, Double> blames = new LinkedHashMap<>();
    IntToDoubleFunction blame = j -> ofResidual ? blame(j) : ownBlame(view, j);
    signs.forEach(sign -> blames.computeIfAbsent(sign.variable(), blame::applyAsDouble));
    for (int j = 0; (view.overall() || view == View.HOUR) && j < model.size(); j++) {
      if (scores.ratio(view, j) > 1) {
        blames.computeIfAbsent(j, blame::applyAsDouble);
      }
    }
    for (int suspect : worst(blames)) {
      for (int j : model.relation(suspect).partners()) {
        boolean standsOut = RESIDUALS.stream().anyMatch(any -> scores.ratio(any, j) > UNMOVED);
        if (ofResidual && standsOut && model.holds[j] == 0) {
          blames.computeIfAbsent(j, blame::applyAsDouble);
        }
      }
    }
    return worst(blames);
  }

  private static List<Integer> worst(Map<Integer, Double> blames) {
    return blames.entrySet().stream()
        .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
        .limit(MOST_SUSPECTS)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Of many that step, one that has hardly changed in proportion is not the cause. */
  private double ownBlame(View view, int variable) {
    Profile own = model.relation(variable).own();
    if (view == View.HOUR) {
      double half = (model.hours.high(variable) - model.hours.low(variable)) / 2;
      return scores.ratio(view, variable) * half / (own.grain() * own.basis().unit(own.centre()));
    }
    if ((!view.overall() && view != View.RANGE) || own.idle()) {
      return scores.ratio(view, variable);
    }
    double least = SLIGHT * Math.abs(own.centre()) / own.basis().unit(own.centre());
    double change = model.views.of(view)[variable];
    boolean logged = own.basis() == Basis.GROWTH && (view != View.RANGE || change < 0);
    double size = Math.abs(logged ? StrictMath.expm1(change) : change);
    return size / (model.normals.get(variable).record(view) + least);
  }

  private double blame(int variable) {
    Relation relation = model.relation(variable);
    View view = plainest(variable);
    double size =
        Math.abs(model.views.of(view)[variable])
            / view.floor(relation)
            / (relation.wanders() ? WALK : 1);
    double share = Math.max(0, Math.min(1, ownShare(variable)));
    return size > 0 ? size * size * (UNMOVED + share) : 0;
  }

  /** Returns the view in which a variable's residual is largest, against what noise would give. */
  View plainest(int variable) {
    Relation relation = model.relation(variable);
    View plainest = View.SHIFT;
    double most = 0;
    for (View view : RESIDUALS) {
      double size = Math.abs(model.views.of(view)[variable]) / view.floor(relation);
      if (size > most && view.shows(relation)) {
        most = size;
        plainest = view;
      }
    }
    return plainest;
  }

  /** Returns a variable's own move as a multiple of its residual, or 1 if it has frozen. */
  double ownShare(int variable) {
    if (model.views.of(View.FROZEN)[variable] >= 3
        && model.normals.get(variable).record(View.FROZEN) <= 2 * View.FROZEN.floor) {
      return 1;
    }
    Relation relation = model.relation(variable);
    View view = plainest(variable);
    long row = model.row();
    double now = level(variable, row, 1);
    double before = view.fades() ? level(variable, row - 4, 2) : level(variable, row - 8, 8);
    before = view.fades() || relation.own().wanders() ? before : relation.own().centre();
    double move =
        relation.wanders() ? relation.basis().of(before, now, relation.own().low()) : now - before;
    double share = move / model.views.of(view)[variable];
    return Double.isNaN(share) ? 0 : share;
  }

  private double level(int variable, long last, int apart) {
    RowHistory rows = model.scene.rows();
    double[] three = new double[3];
    Arrays.setAll(three, k -> rows.at(variable, last - (long) k * apart));
    return Steps.quantile(three, 0.5);
  }
}
