package org.corrwatch.internal.moves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.moves.Variable.Stage;
import org.corrwatch.internal.state.Section;

/** All series at one time scale: raw batches in, and each one's moves in its history. */
public final class Moves {
  /** The latest batches, of which a change may still be found. */
  public static final int RECENT = 24;

  /** The batches in a history: those, and enough before them to learn a pair from. */
  public static final int REMEMBERED = RECENT + 50;

  /** The most batches that a learned mean rests on. */
  public static final int MEMORY = 300;

  /** Sums are taken block by block, so that they do not depend on the threads. */
  private static final int BLOCK = 256;

  /** Rows in a batch. */
  public final int n;

  public final List<Variable> all = new ArrayList<>();
  public final Partners partners = new Partners();

  private final Workers workers;
  private final Habits habits = new Habits();
  private final StuckVariables stuck = new StuckVariables();
  private final List<RowSums> latest = new ArrayList<>();
  private MoveBlock[] blocks = {};
  private float[][] newest = {{}};
  private long batches;
  private long trained;
  private int nextId;

  public Moves(int n, Workers workers) {
    this.n = n;
    this.workers = workers;
  }

  /** Returns how many batches there have been, those of training included. */
  public long batches() {
    return batches;
  }

  /** Returns how many of them were of training. */
  public long trained() {
    return trained;
  }

  /**
   * Returns what the rows add up to in the latest batch or, before the first, in all the training.
   */
  public List<RowSums> latest() {
    return latest;
  }

  /**
   * Returns the latest batch's moves by row and column, and as a last row their sums of squares.
   */
  public float[][] newest() {
    return newest;
  }

  public List<Variable> watched() {
    return all.stream().filter(Variable::watched).toList();
  }

  /** Returns whether nearly all variables are as steady as noise: else none counts as that. */
  public boolean steady() {
    for (Variable variable : all) {
      if (variable.unrest == 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a column is learned, and has not stood still for long. */
  public boolean watches(int column) {
    return column < all.size()
        && all.get(column).watched()
        && !StuckVariables.stuck(all.get(column));
  }

  /** Learns the habits of p variables from raw batches, and puts all these in their histories. */
  public void train(List<double[][]> raw, int p) {
    grow(p, Math.max(REMEMBERED, raw.size()));
    forEach(
        variable -> {
          ValueSample lesson = new ValueSample(raw.size() * n);
          raw.forEach(batch -> lesson.add(batch, variable.column));
          if (lesson.batches() > 0) {
            Habits.study(variable, lesson);
            variable.stage = Stage.WATCHED;
          }
        });
    habits.agree(watched());
    for (double[][] batch : raw) {
      latest.add(record(batch, variable -> {}));
    }
    trained = batches;
    forEach(variable -> Habits.settle(variable, batches));
    Habits.rateUnrest(all, n);
  }

  /** Does the same with batches of moves, and for each variable its filter and its activity. */
  public void train(List<double[][]> moves, double[][] filters) {
    grow(filters.length, Math.max(REMEMBERED, moves.size()));
    batches = moves.size();
    trained = batches;
    forEach(variable -> Habits.takeOver(variable, moves, filters[variable.column]));
    habits.agree(watched());
  }

  /** Learns the echoes of the training, which only bands need. */
  public void learnEchoes() {
    forEach(variable -> variable.learnEchoes(1, batches));
  }

  /**
   * Cuts the histories down to their lasting size.
   *
   * @param unbroken whether the next batch follows on from the training
   * @param keep whether pairs will still be learned from the training
   */
  public void endTraining(boolean unbroken, boolean keep) {
    forEach(
        variable -> {
          MoveHistory whole = variable.history;
          variable.training = keep && variable.watched() ? whole : null;
          if (!unbroken) {
            variable.history = new MoveHistory(n, REMEMBERED);
            variable.filter.interrupt();
          } else if (keep || whole.capacity != REMEMBERED) {
            variable.history = whole.latest(batches, REMEMBERED);
          }
          variable.recall(batches);
        });
  }

  private void grow(int p, int capacity) {
    while (all.size() < p) {
      all.add(new Variable(nextId++, all.size(), new MoveHistory(n, capacity)));
    }
  }

  /** Takes the next batch, which may have more columns than the last. */
  public void add(double[][] batch, boolean adapt) {
    grow(batch[0].length, REMEMBERED);
    int slot = (int) (batches % REMEMBERED);
    latest.clear();
    latest.add(
        record(
            batch,
            variable -> {
              variable.advance(slot);
              habits.learn(variable, batch, batches, variable.history.activity[slot], adapt);
            }));
    if (adapt && batches % (RECENT / 3) == 0) {
      Habits.rateUnrest(all, n);
    }
    if (adapt && batches == trained + REMEMBERED) {
      all.forEach(variable -> variable.training = null);
    }
  }

  /** Puts a batch in the histories, and hands on each variable while it is still in the cache. */
  private RowSums record(double[][] batch, Consumer<Variable> then) {
    int slot = all.isEmpty() ? 0 : all.get(0).history.slot(batches);
    RowSums[] parts = new RowSums[(all.size() + BLOCK - 1) / BLOCK];
    MoveBlock[] used = Arrays.copyOf(blocks, parts.length);
    workers.forEach(
        parts.length,
        k -> {
          List<Variable> some = block(k);
          if (used[k] == null || used[k].variables() != some.size()) {
            used[k] = new MoveBlock(n, some.size());
          }
          parts[k] = used[k].take(batch, some, batches * n, slot);
        });
    blocks = used;
    RowSums sums = new RowSums(n);
    for (RowSums part : parts) {
      sums.add(part);
    }
    float[] weights = sums.weights();
    batches++;
    newest = newest[0].length == all.size() ? newest : new float[n + 1][all.size()];
    workers.forEach(
        parts.length,
        k -> {
          used[k].weigh(weights);
          used[k].write(newest, k * BLOCK, sums.stepped());
          List<Variable> some = block(k);
          for (int j = 0; j < some.size(); j++) {
            Variable variable = some.get(j);
            variable.history.put(slot, newest, variable.column, sums.stepped());
            then.accept(variable);
          }
        });
    return sums;
  }

  /** Returns the columns that have now stood still for long enough to say so. */
  public int[] newlyStuck() {
    return stuck.add(all).toArray();
  }

  /** Starts to watch, and returns, those that have moved for so many batches since they came. */
  public List<Variable> promote(int after) {
    int first = Habits.FIRST_LESSON;
    int due = Math.max(first, Math.min(after - first, REMEMBERED - RECENT));
    boolean any = false;
    for (Variable variable : all) {
      any |= variable.stage == Stage.RECORDED && variable.age >= due;
    }
    if (!any) {
      return List.of();
    }
    // Series tend to arrive together, and are best learned and announced together.
    List<Variable> ready =
        all.stream().filter(it -> it.stage == Stage.RECORDED && it.age >= 0.7 * due).toList();
    ready.forEach(variable -> variable.stage = Stage.WATCHED);
    return ready;
  }

  /** The batches to learn from: of the training, or the latest that are not recent. */
  private record Past(boolean training, long from, long to) {}

  private Past past(boolean training, int youngest) {
    long from = Math.max(0, batches - all.get(0).history.capacity);
    if (training || batches == trained) {
      return new Past(training, training ? 0 : from, trained);
    }
    long to = youngest < REMEMBERED - 10 ? batches - youngest / 5 : batches - RECENT;
    return new Past(false, from, Math.max(to, trained));
  }

  /** Returns the stretch from which a pair is learned. */
  public PairHistory past(Variable a, Variable b) {
    Past past = past(a.training != null && b.training != null, Math.min(a.age, b.age));
    return new PairHistory(a, b, past.training, past.from, past.to);
  }

  /** Returns the same stretch for many variables, as vectors. */
  public MoveVectors past(List<Variable> some) {
    int youngest = some.stream().mapToInt(it -> it.age).min().orElse(0);
    Past past = past(some.stream().allMatch(it -> it.training != null), youngest);
    return new MoveVectors(some, n, past.training, past.from, past.to, 0.1);
  }

  /** Finds the {@link #partners} anew, as when variables have come or gone. */
  public void findPartners() {
    List<Variable> watched = watched();
    partners.search(watched, past(watched), all.size(), workers);
  }

  /** Keeps only the variables in these rising columns. */
  public void select(int[] kept) {
    List<Variable> before = List.copyOf(all);
    before.forEach(variable -> variable.column = -1);
    all.clear();
    for (int column : kept) {
      if (column < before.size()) {
        before.get(column).column = all.size();
        all.add(before.get(column));
      }
    }
    findPartners();
  }

  private List<Variable> block(int block) {
    return all.subList(block * BLOCK, Math.min(all.size(), (block + 1) * BLOCK));
  }

  private void forEach(Consumer<Variable> task) {
    workers.forEach((all.size() + BLOCK - 1) / BLOCK, block -> block(block).forEach(task));
  }

  public void keep(Section section) {
    batches = section.keep("batches", batches);
    trained = section.keep("trained", trained);
    nextId = section.keep("next id", nextId);
    habits.keep(section);
    stuck.keep(section);
    partners.keep(section.section("partners"));
    section.keep(
        "variables", all, () -> new Variable(0, all.size(), new MoveHistory(n, 0)), Variable::keep);
    if (section.loading()) {
      forEach(variable -> variable.recall(batches));
      if (!section.has("partners") && !all.isEmpty()) {
        findPartners();
      }
    }
  }
}
