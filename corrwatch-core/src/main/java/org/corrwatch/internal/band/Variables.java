package org.corrwatch.internal.band;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.band.Variable.Stage;
import org.corrwatch.internal.baseline.Filter;
import org.corrwatch.internal.baseline.Prepared;
import org.corrwatch.internal.baseline.Training;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** All series at one time scale: raw batches in, and each one's moves on its track. */
final class Variables {
  /** The batches on a track: the longest window, and enough before it to learn a pair from. */
  static final int REMEMBERED = WindowLengths.LONGEST + 50;

  /** Sums are taken block by block, so that they do not depend on the threads. */
  private static final int BLOCK = 256;

  /** The share of rows that move, in the batches that have any, below which a series is sparse. */
  private static final double SPARSE = 0.4;

  private static final int FIRST_LESSON = 10;
  private static final int LATER_LESSON = 30;

  /** A later fit of a filter has this weight beside those before it. */
  private static final double REFIT_WEIGHT = 0.3;

  /** A filter is renewed only if a later fit carries this much more or less of a shift forward. */
  private static final double MISFIT = 0.3;

  final WindowLengths spans;
  final List<Variable> all = new ArrayList<>();
  final LatestMoves latest;

  /** How many batches there have been, those of training included. */
  long batches;

  private final Tuning tuning;
  private final Workers workers;
  private MoveBlock[] blocks = {};
  private int nextId;

  /**
   * A link survives filtering best when both ends are filtered alike, and filtering too much costs
   * less than too little. So no variable is filtered less than the typical one.
   */
  private Filter typical = Filter.NONE;

  Variables(WindowLengths spans, Tuning tuning, Workers workers) {
    this.spans = spans;
    this.tuning = tuning;
    this.workers = workers;
    latest = new LatestMoves(spans, tuning);
  }

  /** Learns the habits of p variables from raw batches, and puts all of these on their tracks. */
  List<RowSums> train(List<double[][]> raw, int p) {
    grow(p, Math.max(REMEMBERED, raw.size()));
    forEach(
        variable -> {
          ValueSample lesson = new ValueSample(raw.size() * spans.n);
          raw.forEach(batch -> lesson.add(batch, variable.column));
          if (lesson.batches() > 0) {
            study(variable, lesson);
            variable.stage = Stage.WATCHED;
          }
        });
    typical = new Filter(median(Filter::first), median(Filter::second));
    forEach(variable -> variable.mover.refilter(atLeastTypical(variable.mover.filter)));
    List<RowSums> sums = new ArrayList<>();
    for (double[][] batch : raw) {
      sums.add(record(batch, variable -> {}));
      if (batches == FIRST_LESSON) {
        forEach(variable -> variable.mover.expectSize(variable.mover.scale()));
      }
    }
    forEach(this::settle);
    rateUnrest();
    return sums;
  }

  /** Takes over a baseline of version 1, whose batches are prepared already. */
  void train(Training training) {
    grow(training.profile().variables(), Math.max(REMEMBERED, training.batches().size()));
    batches = training.batches().size();
    forEach(
        variable -> {
          int j = variable.column;
          if (!training.profile().moved(j)) {
            return;
          }
          variable.stage = Stage.WATCHED;
          variable.mover.filter = training.profile().filter(j);
          variable.mover.lively = training.profile().activity(j) > 0.5;
          MoveHistory track = variable.track;
          for (int slot = 0; slot < batches; slot++) {
            Prepared batch = training.batches().get(slot);
            for (int t = 0; t < spans.n && batch.doubt[j] < 1; t++) {
              track.moves[slot * spans.n + t] = batch.rows[t][j];
            }
            track.squares[slot] = track.product(track, slot);
            track.activity[slot] = batch.doubt[j] < 1 ? (float) training.profile().activity(j) : 0;
          }
          settle(variable);
        });
    typical = new Filter(median(Filter::first), median(Filter::second));
  }

  /** Ends a variable's training. One that was mostly absent or off goes on being recorded. */
  private void settle(Variable variable) {
    float activity = 0;
    variable.age = 0;
    for (int slot = 0; slot < batches; slot++) {
      variable.age += variable.track.squares[slot] > 0 ? 1 : 0;
      activity += Math.abs(variable.track.activity[slot]);
    }
    variable.usualActivity = activity / Math.max(1, variable.age);
    variable.learnEchoes(1);
    if (variable.watched() && variable.age < Math.min(batches / 3, REMEMBERED / 3)) {
      variable.stage = Stage.RECORDED;
    }
  }

  /**
   * Cuts the tracks down to their lasting size.
   *
   * @param unbroken whether the next batch follows on from the training
   * @param keep whether pairs will still be learned from the training
   */
  void endTraining(boolean unbroken, boolean keep) {
    forEach(
        variable -> {
          MoveHistory whole = variable.track;
          variable.training = keep && variable.watched() ? whole : null;
          if (!unbroken) {
            variable.track = new MoveHistory(spans.n, REMEMBERED);
            variable.mover.interrupt();
          } else if (keep || whole.capacity != REMEMBERED) {
            variable.track = whole.latest(batches, REMEMBERED);
          }
          variable.recall(spans, batches);
        });
  }

  private static void study(Variable variable, ValueSample lesson) {
    variable.mover.lively = lesson.activity() > 0.5;
    variable.mover.priceLike = lesson.priceLike();
    variable.mover.sparse = lesson.activity() < SPARSE;
    variable.drawn = lesson.drawn();
    variable.mover.filter = lesson.filter();
  }

  private double median(ToDoubleFunction<Filter> coefficient) {
    double[] values =
        all.stream()
            .filter(Variable::watched)
            .mapToDouble(variable -> coefficient.applyAsDouble(variable.mover.filter))
            .toArray();
    Arrays.sort(values);
    return values.length == 0 ? 0 : values[(values.length - 1) / 2];
  }

  private Filter atLeastTypical(Filter own) {
    return own.persistence() < typical.persistence() ? typical : own;
  }

  private void grow(int p, int capacity) {
    while (all.size() < p) {
      all.add(new Variable(nextId++, all.size(), spans, new MoveHistory(spans.n, capacity)));
    }
  }

  /** Takes the next batch, which may have more columns than the last. */
  RowSums add(double[][] batch, boolean adapt) {
    grow(batch[0].length, REMEMBERED);
    latest.resize(all.size());
    int slot = (int) (batches % REMEMBERED);
    RowSums sums =
        record(
            batch,
            variable -> {
              variable.advance(spans, batches, slot);
              latest.put(variable, slot);
              learn(variable, batch, variable.track.activity[slot], adapt);
            });
    if (adapt && batches % Band.GENERATION == 0) {
      rateUnrest();
    }
    return sums;
  }

  /** Where a fair share of the variables is restless, those that seem steady are not trusted. */
  private void rateUnrest() {
    float total = 0;
    int watched = 0;
    for (Variable variable : all) {
      variable.unrest = variable.usualActivity < 0.8 ? 1 : variable.mover.unrest(spans.n);
      total += variable.watched() ? variable.unrest : 0;
      watched += variable.watched() ? 1 : 0;
    }
    float least = Math.min(1, Math.max(0, 5 * total / Math.max(1, watched) - 0.25f));
    all.forEach(variable -> variable.unrest = Math.max(variable.unrest, least));
  }

  /** Puts a batch on the tracks, and hands on each variable while it is still in the cache. */
  private RowSums record(double[][] batch, Consumer<Variable> then) {
    int slot = all.isEmpty() ? 0 : all.get(0).track.slot(batches);
    RowSums[] parts = new RowSums[(all.size() + BLOCK - 1) / BLOCK];
    MoveBlock[] used = Arrays.copyOf(blocks, parts.length);
    workers.forEach(
        parts.length,
        k -> {
          List<Variable> some = block(k);
          if (used[k] == null || used[k].variables() != some.size()) {
            used[k] = new MoveBlock(spans.n, some.size());
          }
          parts[k] = used[k].take(batch, some, batches * spans.n, slot, tuning);
        });
    blocks = used;
    RowSums sums = new RowSums(spans.n);
    Arrays.stream(parts).forEach(sums::add);
    float[] weights = sums.weights();
    batches++;
    workers.forEach(
        parts.length,
        k -> {
          used[k].weigh(weights);
          List<Variable> some = block(k);
          for (int j = 0; j < some.size(); j++) {
            Variable variable = some.get(j);
            used[k].write(j, variable.track, slot);
            if (sums.stepped()) {
              variable.track.blank(slot);
            }
            then.accept(variable);
          }
        });
    return sums;
  }

  private void learn(Variable variable, double[][] batch, float activity, boolean adapt) {
    boolean fresh = variable.stage == Stage.STUDIED;
    if ((variable.live & ~variable.faint & 1) != 0) {
      variable.age = Math.min(variable.age + 1, 1_000_000);
      if (adapt || !variable.watched()) {

        variable.usualActivity +=
            (activity - variable.usualActivity) / Math.min(variable.age, tuning.memory);
      }
    }
    if (batches % REMEMBERED == 0 && (adapt || !variable.watched())) {
      variable.learnEchoes((float) REFIT_WEIGHT);
    }
    if (variable.lesson == null && (fresh || (adapt && batches % tuning.refit == 0))) {
      variable.lesson = new ValueSample(fresh ? 0 : LATER_LESSON * spans.n);
    }
    ValueSample lesson = variable.lesson;
    if (lesson == null || (variable.faint & 1) != 0) {
      return;
    }
    lesson.add(batch, variable.column);
    if (fresh && lesson.batches() >= FIRST_LESSON) {
      study(variable, lesson);
      variable.mover.filter = atLeastTypical(variable.mover.filter);
      variable.stage = Stage.RECORDED;
      variable.lesson = null;
    } else if (lesson.batches() >= LATER_LESSON) {
      variable.mover.lively = lesson.activity() > 0.5;
      Filter newer = atLeastTypical(lesson.filter());
      // Any other filter shifts the correlations a little, so one that still fits is left alone.
      if (Math.abs(newer.persistence() - variable.mover.filter.persistence()) > MISFIT) {
        variable.mover.refilter(blend(variable.mover.filter, newer));
      }
      variable.lesson = null;
    }
  }

  private static Filter blend(Filter older, Filter newer) {
    return new Filter(
        older.first() + REFIT_WEIGHT * (newer.first() - older.first()),
        older.second() + REFIT_WEIGHT * (newer.second() - older.second()));
  }

  /** Starts to watch, and returns, those that have moved for so many batches since they came. */
  List<Variable> promote(int after) {
    int due =
        Math.max(FIRST_LESSON, Math.min(after - FIRST_LESSON, REMEMBERED - WindowLengths.LONGEST));
    if (all.stream().noneMatch(it -> it.stage == Stage.RECORDED && it.age >= due)) {
      return List.of();
    }
    // Series tend to arrive together, and are best learned and announced together.
    List<Variable> ready =
        all.stream().filter(it -> it.stage == Stage.RECORDED && it.age >= 0.7 * due).toList();
    ready.forEach(variable -> variable.stage = Stage.WATCHED);
    return ready;
  }

  List<Variable> watched() {
    return all.stream().filter(Variable::watched).toList();
  }

  /** Keeps only the variables in these rising columns. The others' column becomes −1. */
  void select(int[] kept) {
    List<Variable> before = List.copyOf(all);
    before.forEach(variable -> variable.column = -1);
    all.clear();
    for (int column : kept) {
      if (column < before.size()) {
        before.get(column).column = all.size();
        all.add(before.get(column));
      }
    }
  }

  private List<Variable> block(int block) {
    return all.subList(block * BLOCK, Math.min(all.size(), (block + 1) * BLOCK));
  }

  private void forEach(Consumer<Variable> task) {
    workers.forEach((all.size() + BLOCK - 1) / BLOCK, block -> block(block).forEach(task));
  }

  void save(StoredOutput out) throws IOException {
    out.writeLong(batches);
    out.writeInt(nextId);
    out.writeDouble(typical.first());
    out.writeDouble(typical.second());
    out.writeInt(all.size());
    for (Variable variable : all) {
      variable.write(out);
    }
  }

  void restore(StoredInput in, int p) throws IOException {
    batches = in.readLong();
    nextId = in.readInt();
    typical = new Filter(in.readDouble(), in.readDouble());
    for (int left = in.readCount(p); left > 0; left--) {
      all.add(Variable.read(in, all.size(), spans));
    }
    forEach(variable -> variable.recall(spans, batches));
  }
}
