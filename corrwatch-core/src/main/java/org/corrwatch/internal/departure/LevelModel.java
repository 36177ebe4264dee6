package org.corrwatch.internal.departure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;
import org.jspecify.annotations.Nullable;

/** Every variable's past and its relation to its partners, and when those are fitted anew. */
final class LevelModel {
  /** Rows between two fits of a wandering level's weights. */
  private static final int REWEIGH_EVERY = 2 * ResidualRecord.BLOCK;

  /** The fewest rows between two fits that newcomers or absent partners call for. */
  private static final int LEAST_PAUSE = 4 * ResidualRecord.BLOCK;

  private final Workers workers;
  private final int trainingRows;
  private LevelHistory history;
  private @Nullable TiedLevel[] levels = new TiedLevel[0];
  private List<TiedLevel> tied = List.of();
  private BitSet counters = new BitSet();

  /** The variables that a fit has dealt with, whether it found them partners or not. */
  private BitSet settled = new BitSet();

  private long fittedAt;
  private long renewedAt;
  private double[] row = new double[0];

  LevelModel(LevelHistory history, int trainingRows, Workers workers) {
    this.history = history;
    this.trainingRows = trainingRows;
    this.workers = workers;
    widen(history.variables());
  }

  LevelHistory history() {
    return history;
  }

  /** Returns an entry for each variable, null for one with no partners. */
  @Nullable TiedLevel[] levels() {
    return levels;
  }

  /** Returns the variables that have partners. */
  List<TiedLevel> tied() {
    return tied;
  }

  private void widen(int variables) {
    history.widen(variables);
    levels = Arrays.copyOf(levels, variables);
    row = new double[variables];
  }

  /** Takes a row, and collects the variables whose residual stands out in it. */
  void add(double[] values, List<TiedLevel> notable) {
    if (values.length > row.length) {
      widen(values.length);
    }
    System.arraycopy(values, 0, row, 0, values.length);
    Arrays.fill(row, values.length, row.length, Double.NaN);
    long now = history.end();
    for (int j = counters.nextSetBit(0); j >= 0; j = counters.nextSetBit(j + 1)) {
      row[j] = CounterResets.isReset(history, j, now, row[j]) ? Double.NaN : row[j];
    }
    history.add(row);
    notable.clear();
    for (TiedLevel level : levels) {
      if (level != null
          && level.filter.add(level.relation.residual(row, now), level.relation)
          && level.record.add(level.filter)
          && level.isScored()) {
        notable.add(level);
      }
    }
  }

  /** Ends a block of rows, and fits what is due. */
  void closeBlock(boolean learn) {
    long now = history.end();
    boolean summarise = now < 16 * ResidualRecord.BLOCK || now % (8 * ResidualRecord.BLOCK) == 0;
    for (TiedLevel level : tied) {
      if (level.muted == 0 && (learn || !level.record.isReady())) {
        level.record.closeBlock();
        if (summarise || !learn) {
          level.record.summarise(level.relation.floor());
        }
      }
    }
    if (learn && now - renewedAt >= Math.min(K.every, renewedAt / K.grow)) {
      fit(true);
    } else if (now - fittedAt >= LEAST_PAUSE && now % LEAST_PAUSE == 0 && unsettle()) {
      fit(false);
    } else if (learn && now % REWEIGH_EVERY == 0) {
      RelationLearner.reweigh(tied, history);
    }
  }

  /** Marks those that have lost a partner, and returns whether any variable waits for a fit. */
  private boolean unsettle() {
    BitSet absent = new BitSet();
    for (int j = 0; j < levels.length; j++) {
      absent.set(j, !RelationLearner.isPresent(history, j));
    }
    for (TiedLevel level : tied) {
      if (!absent.get(level.variable())
          && Arrays.stream(level.relation.terms()).anyMatch(absent::get)) {
        settled.clear(level.variable());
      }
    }
    for (int j = settled.nextClearBit(0); j < levels.length; j = settled.nextClearBit(j + 1)) {
      if (!absent.get(j) && RelationLearner.hasPast(history, j, leastRows())) {
        return true;
      }
    }
    return false;
  }

  private int leastRows() {
    long kept = history.end() - history.start();
    return (int) (0.9 * Math.min(trainingRows, kept));
  }

  /** Fits all variables, or only those that wait for it. Those in a departure stay as they are. */
  void fit(boolean all) {
    int[] usable = RelationLearner.usable(history, leastRows());
    counters = CounterResets.find(history, usable);
    RelationLearner learner = new RelationLearner(history, usable, counters, workers);
    int[] due =
        Arrays.stream(usable)
            .filter(j -> (all || !settled.get(j)) && !isDeparted(levels[j]))
            .toArray();
    workers.forEach(due.length, i -> levels[due[i]] = learner.learn(due[i], levels[due[i]]));
    Arrays.stream(due).forEach(settled::set);
    fittedAt = history.end();
    renewedAt = all ? fittedAt : renewedAt;
    list();
    RelationLearner.reweigh(
        Arrays.stream(due).mapToObj(j -> levels[j]).filter(Objects::nonNull).toList(), history);
  }

  private static boolean isDeparted(@Nullable TiedLevel level) {
    return level != null && level.departure != 0;
  }

  /**
   * Makes the present normal for the variables of a departure. The first one's past is moved by its
   * step, so that its long history still serves; whatever that leaves unexplained enters the
   * records.
   */
  void accept(TiedLevel lead, long onset, List<TiedLevel> members) {
    int j = lead.variable();
    double[] residuals = new double[ResidualRecord.BLOCK];
    Arrays.setAll(
        residuals, i -> lead.relation.residual(history, Math.max(onset, history.end() - 1 - i)));
    double[] sorted = Arrays.stream(residuals).filter(Double::isFinite).sorted().toArray();
    if (sorted.length > 0 && !lead.relation.wandering() && K.shift > 0) {
      double step = sorted[sorted.length / 2] * lead.relation.unit();
      for (long t = history.start(); t < onset; t++) {
        history.set(j, t, history.at(j, t) + step);
      }
    }
    for (TiedLevel level : tied) {
      if (members.contains(level) || Arrays.stream(level.relation.terms()).anyMatch(t -> t == j)) {
        if (level.departure == 0) {
          levels[level.variable()] = null;
          settled.clear(level.variable());
        }
      }
    }
    fit(false);
  }

  /** Keeps only these variables, which rise. One that loses a partner waits for the next fit. */
  void select(int[] kept) {
    @Nullable TiedLevel[] old = levels;
    history.select(kept);
    levels = new TiedLevel[kept.length];
    row = new double[kept.length];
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

  private void list() {
    tied = new ArrayList<>();
    for (TiedLevel level : levels) {
      if (level != null) {
        tied.add(level);
      }
    }
  }

  void write(StoredOutput out) throws IOException {
    history.write(out);
    out.writeSet(counters);
    out.writeSet(settled);
    out.writeLong(fittedAt);
    out.writeLong(renewedAt);
    out.writeInt(tied.size());
    for (TiedLevel level : tied) {
      level.write(out);
    }
  }

  void read(StoredInput in, int mostVariables) throws IOException {
    history = LevelHistory.read(in, mostVariables);
    int variables = history.variables();
    levels = new TiedLevel[variables];
    row = new double[variables];
    counters = in.readSet(variables);
    settled = in.readSet(variables);
    fittedAt = in.readLong();
    renewedAt = in.readLong();
    for (int left = in.readCount(variables); left > 0; left--) {
      TiedLevel level = TiedLevel.read(in, variables);
      levels[level.variable()] = level;
    }
    list();
  }
}
