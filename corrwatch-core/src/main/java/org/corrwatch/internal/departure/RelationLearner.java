package org.corrwatch.internal.departure;

import static org.corrwatch.internal.departure.DepartureConstants.BLOCK;
import static org.corrwatch.internal.departure.DepartureConstants.CLIP;
import static org.corrwatch.internal.departure.DepartureConstants.FIRM_TIE;
import static org.corrwatch.internal.departure.DepartureConstants.FIT_ROWS;
import static org.corrwatch.internal.departure.DepartureConstants.LOOSE_TIE;
import static org.corrwatch.internal.departure.DepartureConstants.NARROW;
import static org.corrwatch.internal.departure.DepartureConstants.RECENT_MOVES;
import static org.corrwatch.internal.departure.DepartureConstants.RELUCTANCE;
import static org.corrwatch.internal.departure.DepartureConstants.WANDERING_LEVEL;
import static org.corrwatch.internal.departure.DepartureConstants.WANDERING_RESIDUAL;
import static org.corrwatch.internal.departure.FitSample.FOLDS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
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
  /** Variables in a task. Neighbours share the cache lines of the history's rows. */
  private static final int CHUNK = 64;

  /** A partner must be there on this share of a variable's rows, or it would go unwatched. */
  private static final double LEAST_PRESENT = 0.7;

  /** A new relation, and for each fold the one that was fitted without it. */
  private record Untried(TiedLevel level, List<Relation> blind) {}

  private final LevelHistory history;
  private final BitSet counters;
  private final Workers workers;
  private final FitSample levels;
  private final FitSample moves;
  private final PartnerChoice byLevels;
  private final PartnerChoice byMoves;

  RelationLearner(LevelHistory history, BitSet counters, Workers workers) {
    this.history = history;
    this.counters = counters;
    this.workers = workers;
    int rows = history.variables() <= NARROW ? FIT_ROWS : FIT_ROWS / 2;
    levels = FitSample.ofLevels(history, rows);
    moves = FitSample.ofMoves(history, rows, 1);
    byLevels = new PartnerChoice(levels, history.variables());
    byMoves = new PartnerChoice(moves, history.variables());
  }

  /** Fits the due variables, and leaves each in {@code all} as it is to be watched, or null. */
  void learn(int[] due, int[][] candidates, @Nullable TiedLevel[] all) {
    inChunks(
        due,
        j -> {
          if (candidates[j].length > 0 && isSlow(levels.column(j), RELUCTANCE)) {
            moves.column(j);
          }
        });
    @Nullable Untried[] untried = new Untried[all.length];
    inChunks(due, j -> untried[j] = learn(j, candidates[j], all));
    List<Untried> steady = new ArrayList<>();
    List<Untried> wandering = new ArrayList<>();
    for (int j : due) {
      Untried one = untried[j];
      if (one != null) {
        (one.level.relation.wandering() ? wandering : steady).add(one);
      }
    }
    replay(steady, levels);
    replay(wandering, moves);
  }

  private void inChunks(int[] variables, IntConsumer task) {
    workers.forEach(
        (variables.length + CHUNK - 1) / CHUNK,
        chunk -> {
          for (int i = chunk * CHUNK; i < Math.min(variables.length, (chunk + 1) * CHUNK); i++) {
            task.accept(variables[i]);
          }
        });
  }

  private boolean isSlow(Standardised column, double bias) {
    return column.present() * levels.stride() * column.renewal() < WANDERING_LEVEL * bias;
  }

  /** Returns the variable if it needs a new record. */
  private @Nullable Untried learn(int variable, int[] candidates, @Nullable TiedLevel[] all) {
    TiedLevel before = all[variable];
    all[variable] = null;
    if (candidates.length == 0 || levels.column(variable).scale() == 0) {
      return null;
    }
    RidgeFit fit = fit(variable, candidates, before);
    Relation relation = fit.relation();
    if (relation == null
        || relation.terms().length < 2
        || relation.explained() * (before == null ? 1 : RELUCTANCE)
            < (relation.wandering() ? FIRM_TIE : LOOSE_TIE)) {
      return null;
    }
    if (before != null
        && before.relation.wandering() == relation.wandering()
        && before.relation.isLoose() == relation.isLoose()) {
      before.renew(relation);
      all[variable] = before;
      return null;
    }
    List<Relation> blind = new ArrayList<>(FOLDS);
    for (int fold = 0; fold < FOLDS; fold++) {
      Relation without = relation.wandering() ? null : fit.without(fold);
      blind.add(without == null ? relation : relation.withWeightsOf(without));
    }
    TiedLevel level = new TiedLevel(relation);
    all[variable] = level;
    return new Untried(level, blind);
  }

  /** Fits the levels or, if they wander, the moves. */
  private RidgeFit fit(int variable, int[] candidates, @Nullable TiedLevel before) {
    Standardised column = levels.column(variable);
    int[] others =
        Arrays.stream(candidates)
            .filter(j -> levels.column(j).present() >= LEAST_PRESENT * column.present())
            .toArray();
    if (!counters.get(variable)) {
      int[] gauges = Arrays.stream(others).filter(j -> !counters.get(j)).toArray();
      RidgeFit fit = new RidgeFit(levels, byLevels.terms(variable, gauges));
      double bias = before == null ? 1 : before.relation.wandering() ? RELUCTANCE : 1 / RELUCTANCE;
      if (!isSlow(column, bias)) {
        return fit;
      }
      Relation relation = fit.relation();
      double rows = column.present() * levels.stride();
      if (relation != null && rows * renewal(relation) >= WANDERING_RESIDUAL * bias) {
        return fit;
      }
    }
    return new RidgeFit(moves, byMoves.terms(variable, others));
  }

  /** Returns 1 less the correlation of the residual in one row with the next. */
  private double renewal(Relation relation) {
    double most = CLIP * relation.spread();
    double squares = 0;
    int count = 0;
    for (int i = 0; i < levels.size(); i += 4) {
      long row = levels.row(i);
      double change = relation.residual(history, row) - relation.residual(history, row - 1);
      if (!Double.isNaN(change)) {
        squares += Math.min(change * change, most * most);
        count++;
      }
    }
    return squares / Math.max(1, count) / (2 * relation.spread() * relation.spread());
  }

  /** Gives new relations a record: each fold of the past, as the other folds predict it. */
  private void replay(List<Untried> untried, FitSample sample) {
    int size = 16 * CHUNK;
    workers.forEach(
        (untried.size() + size - 1) / size,
        task -> {
          List<Untried> part =
              untried.subList(task * size, Math.min(untried.size(), (task + 1) * size));
          for (int fold = 0; fold < FOLDS; fold++) {
            replay(part, fold, sample.row(sample.edge(fold)), sample.row(sample.edge(fold + 1)));
          }
          part.forEach(one -> one.level.record.summarise(one.level.relation));
        });
  }

  private void replay(List<Untried> untried, int fold, long from, long to) {
    List<Relation> blind = untried.stream().map(one -> one.blind.get(fold)).toList();
    ResidualViews views = new ResidualViews(blind, history, from);
    for (long t = from; t < to; t++) {
      views.add(history.row(t), t);
      boolean closes = (history.end() - 1 - t) % BLOCK == 0;
      for (int slot = 0; (closes || t == to - 1) && slot < untried.size(); slot++) {
        ResidualRecord record = untried.get(slot).level.record;
        record.collect(views, slot);
        if (closes) {
          record.closeBlock();
        }
      }
    }
  }

  /** Fits the weights of wandering levels to their latest moves, with the partners they have. */
  static void reweigh(List<TiedLevel> wandering, LevelHistory history) {
    FitSample recent = FitSample.ofMoves(history, RECENT_MOVES, 1);
    wandering.forEach(level -> recent.column(level.variable()));
    for (TiedLevel level : wandering) {
      Relation newer = new RidgeFit(recent, level.relation.terms()).relation();
      if (newer != null) {
        level.renew(newer);
      }
    }
  }
}
