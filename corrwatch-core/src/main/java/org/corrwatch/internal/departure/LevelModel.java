package org.corrwatch.internal.departure;

import static org.corrwatch.internal.departure.DepartureConstants.BLOCK;
import static org.corrwatch.internal.departure.DepartureConstants.NARROW;
import static org.corrwatch.internal.departure.DepartureConstants.NARROW_GROWTH;
import static org.corrwatch.internal.departure.DepartureConstants.RECENT_MOVES;
import static org.corrwatch.internal.departure.DepartureConstants.REFIT_EVERY;
import static org.corrwatch.internal.departure.DepartureConstants.WIDE_GROWTH;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.state.StoredInput;
import org.corrwatch.internal.state.StoredOutput;
import org.jspecify.annotations.Nullable;

/** Every variable's past and its relation to its partners, and when those are fitted anew. */
final class LevelModel {
  private final Workers workers;
  private final int trainingRows;
  private LevelHistory history;
  private @Nullable TiedLevel[] levels;
  private List<TiedLevel> tied = List.of();
  private ResidualViews views;
  private BitSet counters = new BitSet();

  /** The variables that a fit has dealt with, whether it found them partners or not. */
  private BitSet settled = new BitSet();

  /** The history's end when all variables were last fitted. */
  private long renewedAt;

  LevelModel(LevelHistory history, int trainingRows, Workers workers) {
    this.history = history;
    this.trainingRows = trainingRows;
    this.workers = workers;
    levels = new TiedLevel[history.variables()];
    views = new ResidualViews(List.of(), history, 0);
  }

  LevelHistory history() {
    return history;
  }

  /** Returns a variable, or null if it has no partners. */
  @Nullable TiedLevel level(int variable) {
    return levels[variable];
  }

  /** Returns the variables that have partners, by slot. */
  List<TiedLevel> tied() {
    return tied;
  }

  /** Returns their residuals, in a new object whenever a relation has changed. */
  ResidualViews views() {
    return views;
  }

  void add(double[] values) {
    long now = history.end();
    history.add(values);
    if (history.variables() > levels.length) {
      levels = Arrays.copyOf(levels, history.variables());
    }
    for (int j = counters.nextSetBit(0); j >= 0; j = counters.nextSetBit(j + 1)) {
      if (CounterResets.isReset(history, j, now, history.at(j, now))) {
        history.set(j, now, Double.NaN);
      }
    }
    if (!tied.isEmpty()) {
      views.add(history.row(now), now);
    }
  }

  /** Ends a block of rows, and fits what is due. */
  void closeBlock(boolean learn) {
    long now = history.end();
    boolean narrow = levels.length <= NARROW;
    // A long record changes slowly, and ranking its peaks is a good part of the work.
    long age = Long.highestOneBit(now / BLOCK);
    long every = Math.max(1, narrow ? Math.min(age / 8, 8) : Math.min(age / 2, 32));
    collectPeaks();
    for (TiedLevel level : tied) {
      boolean young = !level.record.isReady();
      if (level.muted == 0 && (learn || young)) {
        level.record.closeBlock();
        if (young || now / BLOCK % every == 0) {
          level.record.summarise(level.relation);
        }
      }
    }
    long due =
        narrow
            ? Math.min(renewedAt + REFIT_EVERY, (long) (renewedAt * NARROW_GROWTH))
            : Math.min(renewedAt + 2 * REFIT_EVERY, (long) (renewedAt * WIDE_GROWTH));
    if (learn && now >= due) {
      fitAll();
      return;
    }
    if (now % (narrow ? 4 * BLOCK : 8 * BLOCK) == 0) {
      fitWaiting();
    }
    if (learn && now % RECENT_MOVES == 0 && reweigh(tied)) {
      list();
    }
  }

  private void collectPeaks() {
    for (TiedLevel level : tied) {
      level.record.collect(views, level.slot);
    }
  }

  /** Fits all variables but those in a departure. */
  void fitAll() {
    int[] usable = usable();
    renewedAt = history.end();
    fit(usable, PartnerCandidates.of(history, usable, workers));
  }

  /** Fits the newcomers, and those that have lost a partner. */
  private void fitWaiting() {
    int[] usable = usable();
    BitSet present = new BitSet();
    Arrays.stream(usable).forEach(present::set);
    for (TiedLevel level : usable.length < levels.length ? tied : List.<TiedLevel>of()) {
      if (present.get(level.variable()) && !level.relation.isWithin(present)) {
        settled.clear(level.variable());
      }
    }
    int[] due = Arrays.stream(usable).filter(j -> !settled.get(j)).toArray();
    if (due.length > 0) {
      fit(due, PartnerCandidates.of(history, usable, workers));
    }
  }

  private void fit(int[] variables, int[][] candidates) {
    int[] due = Arrays.stream(variables).filter(j -> !isDeparted(levels[j])).toArray();
    for (int j : due) {
      counters.set(j, CounterResets.blankIfCounter(history, j));
      settled.set(j);
    }
    new RelationLearner(history, counters, workers).learn(due, candidates, levels);
    reweigh(Arrays.stream(due).mapToObj(j -> levels[j]).filter(Objects::nonNull).toList());
    list();
  }

  /** Returns whether any of these variables wanders, and so has new weights. */
  private boolean reweigh(List<TiedLevel> some) {
    List<TiedLevel> wandering =
        some.stream().filter(level -> level.relation.wandering() && level.muted == 0).toList();
    if (!wandering.isEmpty()) {
      RelationLearner.reweigh(wandering, history);
    }
    return !wandering.isEmpty();
  }

  private static boolean isDeparted(@Nullable TiedLevel level) {
    return level != null && level.departure != 0;
  }

  /** Returns the variables that have had a value of late, and one long enough ago. */
  private int[] usable() {
    long end = history.end();
    long least = (long) (0.9 * Math.min(trainingRows, end - history.start()));
    return IntStream.range(0, levels.length)
        .filter(j -> hasValue(j, end - BLOCK, end) && hasValue(j, history.start(), end - least + 1))
        .toArray();
  }

  private boolean hasValue(int variable, long from, long to) {
    for (long t = from; t < to; t++) {
      if (!Double.isNaN(history.at(variable, t))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Makes the present normal for the variables of a departure. The first one's past is moved by its
   * step, so that its long history still serves; whatever that leaves unexplained enters the
   * records.
   */
  void accept(TiedLevel lead, long onset, List<TiedLevel> members) {
    int first = lead.variable();
    double[] residuals = new double[BLOCK];
    Arrays.setAll(
        residuals, i -> lead.relation.residual(history, Math.max(onset, history.end() - 1 - i)));
    double[] sorted = Arrays.stream(residuals).filter(Double::isFinite).sorted().toArray();
    if (sorted.length > 0 && !lead.relation.wandering()) {
      double step = sorted[sorted.length / 2] * lead.relation.unit();
      for (long t = history.start(); t < onset; t++) {
        history.set(first, t, history.at(first, t) + step);
      }
    }
    collectPeaks();
    BitSet due = new BitSet();
    members.forEach(level -> due.set(level.variable()));
    for (TiedLevel level : tied) {
      if (level.departure == 0 && Arrays.stream(level.relation.terms()).anyMatch(j -> j == first)) {
        due.set(level.variable());
      }
    }
    int[] usable = usable();
    int[][] candidates = PartnerCandidates.withoutSearch(levels.length, usable, tied);
    due.stream().forEach(j -> levels[j] = null);
    settled.andNot(due);
    fit(Arrays.stream(usable).filter(due::get).toArray(), candidates);
  }

  /**
   * Leaves a fault that is over out of later fits, or the same one would pass unseen the next time.
   * One that is shorter than a block stays, as fits clip it and a frequent one is to be learned.
   */
  void forget(int variable, long from, long to) {
    for (long t = from; t < to && to - from > BLOCK; t++) {
      history.set(variable, t, Double.NaN);
    }
  }

  /** Keeps only these variables, which rise. One that loses a partner waits for the next fit. */
  void select(int[] kept) {
    collectPeaks();
    @Nullable TiedLevel[] old = levels;
    history.select(kept);
    levels = new TiedLevel[kept.length];
    BitSet keptCounters = new BitSet();
    BitSet keptSettled = new BitSet();
    for (int j = 0; j < kept.length; j++) {
      TiedLevel level = old[kept[j]];
      Relation relation = level == null ? null : level.relation.select(kept);
      if (level != null && relation != null) {
        level.relation = relation;
        levels[j] = level;
      }
      keptCounters.set(j, counters.get(kept[j]));
      keptSettled.set(j, settled.get(kept[j]) && (level == null || relation != null));
    }
    counters = keptCounters;
    settled = keptSettled;
    list();
  }

  /** Gives out the slots anew. The old views' peaks must have been collected. */
  private void list() {
    tied = new ArrayList<>();
    for (TiedLevel level : levels) {
      if (level != null) {
        level.slot = tied.size();
        tied.add(level);
      }
    }
    views =
        new ResidualViews(tied.stream().map(it -> it.relation).toList(), history, history.end());
  }

  void write(StoredOutput out) throws IOException {
    history.write(out);
    out.writeSet(counters);
    out.writeSet(settled);
    out.writeLong(renewedAt);
    out.writeInt(tied.size());
    for (TiedLevel level : tied) {
      level.write(out);
    }
    views.write(out);
  }

  void read(StoredInput in, int mostVariables) throws IOException {
    history = LevelHistory.read(in, mostVariables);
    int variables = history.variables();
    levels = new TiedLevel[variables];
    counters = in.readSet(variables);
    settled = in.readSet(variables);
    renewedAt = in.readLong();
    for (int left = in.readCount(variables); left > 0; left--) {
      TiedLevel level = TiedLevel.read(in, variables);
      levels[level.variable()] = level;
    }
    list();
    views.read(in);
  }
}
