package org.corrwatch.internal.departure;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.departure.FitSample.Standardised;
import org.jspecify.annotations.Nullable;

/**
 * One round of fitting: finds each variable's partners, and whether its level is steady or wanders.
 *
 * <p>A level wanders if it seldom comes back to its mean, and neither does its residual. Both are
 * measured as Dickey and Fuller do, by n(1 − ρ) for n rows whose neighbours correlate at ρ.
 */
final class RelationLearner {
  private static final int MOVES = 1024;

  /** Rows of moves behind the weights of a wandering level. */
  private static final int RECENT_MOVES = 256;

  /** What a variable is stays until the evidence against it is clear by this factor. */
  private static final double RELUCTANCE = 1.5;

  private final LevelHistory history;
  private final BitSet counters;
  private final int[][] candidates;
  private final FitSample levels;
  private final FitSample moves;
  private final PartnerChoice byLevels;
  private final PartnerChoice byMoves;

  /** Prepares to fit among the usable variables, which rise. */
  RelationLearner(LevelHistory history, int[] usable, BitSet counters, Workers workers) {
    this.history = history;
    this.counters = counters;
    candidates = PartnerCandidates.of(history, usable, workers);
    levels = FitSample.ofLevels(history, (int) K.sample);
    moves = FitSample.ofMoves(history, MOVES, 1);
    byLevels = new PartnerChoice(levels, history.variables());
    byMoves = new PartnerChoice(moves, history.variables());
  }

  /** Returns the variable as it is to be watched from now on, or null if it has no partners. */
  @Nullable TiedLevel learn(int variable, @Nullable TiedLevel before) {
    Standardised column = levels.column(variable);
    if (column.scale() == 0) {
      return null;
    }
    // A partner that is often missing would leave the variable unwatched as often.
    int[] others =
        Arrays.stream(candidates[variable])
            .filter(j -> levels.column(j).present() >= 0.7 * column.present())
            .toArray();
    RidgeFit fit = null;
    if (!counters.get(variable)) {
      int[] gauges = Arrays.stream(others).filter(j -> !counters.get(j)).toArray();
      fit = new RidgeFit(levels, byLevels.terms(variable, gauges));
    }
    Relation relation = fit == null ? null : fit.relation();
    double bias = before == null ? 1 : before.relation.wandering() ? RELUCTANCE : 1 / RELUCTANCE;
    double rows = column.present() * levels.stride();
    if (relation == null
        || (rows * column.renewal() < K.own * bias && rows * renewal(relation) < K.res * bias)) {
      fit = new RidgeFit(moves, byMoves.terms(variable, others));
      relation = fit.relation();
    }
    if (fit == null
        || relation == null
        || relation.terms().length < 2
        || relation.explained()
            < (relation.wandering() ? K.tie : K.weak) / (before == null ? 1 : RELUCTANCE)) {
      return null;
    }
    boolean same =
        before != null
            && before.relation.wandering() == relation.wandering()
            && (relation.wandering() || before.relation.isLoose() == relation.isLoose());
    TiedLevel level = before != null && same ? before : replay(fit, relation);
    level.renew(relation, history);
    return level;
  }

  /** Returns 1 less the correlation of the residual in one row with the next. */
  private double renewal(Relation relation) {
    double most = K.clip * relation.spread();
    double squares = 0;
    int count = 0;
    for (int i = 0; i < levels.size(); i += 2) {
      long row = levels.row(i);
      double change = relation.residual(history, row) - relation.residual(history, row - 1);
      if (!Double.isNaN(change)) {
        squares += Math.min(change * change, most * most);
        count++;
      }
    }
    return squares / Math.max(1, count) / (2 * relation.spread() * relation.spread());
  }

  /** Gives a new relation a record: each quarter of the past, as the other three predict it. */
  private TiedLevel replay(RidgeFit fit, Relation relation) {
    TiedLevel level = new TiedLevel(relation);
    for (int fold = 0; fold < RidgeFit.FOLDS; fold++) {
      Relation blind = relation.wandering() || K.cv == 0 ? null : fit.without(fold);
      Relation used = blind == null ? relation : blind;
      long from = fit.firstRow(fold);
      long to = fit.firstRow(fold + 1);
      level.filter.restart();
      for (long t = from - ResidualFilter.MEMORY / 2; t < to; t++) {
        if (level.filter.add(used.residual(history, t), relation) && t >= from) {
          level.record.add(level.filter);
        }
        if (t >= from && (history.end() - 1 - t) % ResidualRecord.BLOCK == 0) {
          level.record.closeBlock();
        }
      }
    }
    return level;
  }

  /** Fits the weights of wandering levels to their latest moves, with the partners they have. */
  static void reweigh(List<TiedLevel> levels, LevelHistory history) {
    FitSample recent = null;
    for (TiedLevel level : levels) {
      if (level.relation.wandering() && level.muted == 0) {
        recent = recent == null ? FitSample.ofMoves(history, RECENT_MOVES, 1) : recent;
        Relation newer = new RidgeFit(recent, level.relation.terms()).relation();
        if (newer != null) {
          level.renew(newer, history);
        }
      }
    }
  }

  /** Returns the variables that are still there and have enough rows to be fitted. */
  static int[] usable(LevelHistory history, int leastRows) {
    return IntStream.range(0, history.variables())
        .filter(j -> isPresent(history, j))
        .filter(j -> hasPast(history, j, leastRows))
        .toArray();
  }

  /** Returns whether a variable has had a value of late. */
  static boolean isPresent(LevelHistory history, int variable) {
    for (long t = history.end() - 1; t >= history.end() - ResidualRecord.BLOCK; t--) {
      if (!Double.isNaN(history.at(variable, t))) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a variable's first value lies at least so many rows back. */
  static boolean hasPast(LevelHistory history, int variable, int rows) {
    for (long t = history.start(); t <= history.end() - rows; t++) {
      if (!Double.isNaN(history.at(variable, t))) {
        return true;
      }
    }
    return false;
  }
}
