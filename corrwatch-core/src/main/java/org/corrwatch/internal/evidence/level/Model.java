package org.corrwatch.internal.evidence.level;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.evidence.level.Learner.Fitted;
import org.corrwatch.internal.intake.RowHistory;
import org.corrwatch.internal.state.Section;

/** What is normal for every variable, the views of the latest row, and when to learn anew. */
final class Model {
  /** Rows between two fits at most. Half as many found no more. */
  private static final int REFIT_EVERY = 4096;

  /** Before that, the growth of the rows that calls for a fit, when narrow and when wide. */
  private static final double NARROW_GROWTH = 1.5;

  private static final double WIDE_GROWTH = 2.5;

  /** Blocks between two looks for variables that have come. */
  private static final int NOW_AND_THEN = 4;

  final Scene scene;
  final Lessons lessons;
  final Hours hours = new Hours();
  final List<Normal> normals = new ArrayList<>();
  final Inputs inputs;
  Views views = new Views(new Relation[0]);

  /** For each variable, how many faults hold it. Nothing is learned of one that is held. */
  int[] holds = {};

  /** The variables that are known to read wrong. */
  final BitSet distrusted = new BitSet();

  /** The number of the row before the first that was learned from. */
  private long origin;

  /** The last row of training, and the one in which all variables were last fitted. */
  private long trained;

  private long fitted;

  Model(Scene scene) {
    this.scene = scene;
    lessons = new Lessons(scene);
    inputs = new Inputs(j -> !scene.excused(j));
  }

  int size() {
    return normals.size();
  }

  long row() {
    return scene.rows().last();
  }

  Relation relation(int variable) {
    return views.relations[variable];
  }

  /** Learns all that the rows so far show. */
  void train() {
    RowHistory rows = scene.rows();
    normals.clear();
    rearrange(Slots.grown(0, rows.variables()));
    origin = rows.first() - 1;
    trained = fitted = rows.last();
    inputs.take(rows.row(row()), true, views.relations, distrusted);
    learn(IntStream.range(0, size()).toArray(), Long.MAX_VALUE);
  }

  /** Works out the views of the latest row. */
  void add() {
    RowHistory rows = scene.rows();
    if (size() < rows.variables()) {
      rearrange(Slots.grown(size(), rows.variables()));
    }
    inputs.take(rows.row(row()), rows.afterGap(row()), views.relations, distrusted);
    views.add(inputs, row(), rows.afterGap(row()), scene.workers());
    hours.add(scene, holds);
    if (Views.endsBeat(row())) {
      hours.show(views);
    }
  }

  boolean endsBlock() {
    return (row() - trained) % Normal.BLOCK == 0;
  }

  /** Ends a block of rows, and fits what is due. */
  void closeBlock() {
    boolean adapt = scene.settings().adapt();
    long blocks = (row() - trained) / Normal.BLOCK;
    for (int j = 0; j < size(); j++) {
      Normal normal = normals.get(j);
      if (holds[j] == 0 && adapt && normal.relation.known()) {
        normal.closeBlock(views, j, inputs.blanks[j] >= Normal.BLOCK);
      }
    }
    boolean narrow = size() <= PartnerChoice.NARROW;
    double wait = (fitted - origin) * ((narrow ? NARROW_GROWTH : WIDE_GROWTH) - 1);
    boolean all = adapt && row() - fitted >= Math.min(wait, REFIT_EVERY);
    fitted = all ? row() : fitted;
    if (all || blocks % NOW_AND_THEN == 0) {
      refit(
          j ->
              relation(j).known()
                  ? (all && !normals.get(j).rests()) || lacksPartner(j)
                  : hasCome(j));
    }
  }

  /** Returns whether a variable has a partner that has gone, or has long been blank. */
  private boolean lacksPartner(int variable) {
    Relation relation = relation(variable);
    return Double.isNaN(relation.offset())
        || relation.hasPartner(j -> inputs.blanks[j] >= Normal.BLOCK && holds[j] == 0);
  }

  /** Returns whether a variable has a value now, and had one as long ago as training takes. */
  private boolean hasCome(int variable) {
    RowHistory rows = scene.rows();
    long needed = Math.min(scene.settings().trainingRows(), RowHistory.capacity(size()) * 7 / 8);
    for (long t = row() - needed;
        t >= rows.first() && inputs.blanks[variable] < Normal.BLOCK;
        t--) {
      if (!Double.isNaN(rows.at(variable, t))) {
        return true;
      }
    }
    return false;
  }

  /** Fits those of the due variables that are not held. */
  void refit(IntPredicate due) {
    learn(
        IntStream.range(0, size()).filter(j -> holds[j] == 0 && due.test(j)).toArray(),
        Long.MAX_VALUE);
  }

  /** Learns those of the due variables that are not held afresh, from their rows as they came. */
  void relearn(IntPredicate due) {
    int[] variables =
        IntStream.range(0, size()).filter(j -> holds[j] == 0 && due.test(j)).toArray();
    for (int j : variables) {
      lessons.restore(j);
      restore(new Normal(Relation.unknown(j)));
    }
    learn(variables, Long.MAX_VALUE);
  }

  /**
   * Fits some variables, and takes their rows from one on, if there are any, into their records.
   */
  void learn(int[] variables, long first) {
    if (variables.length == 0) {
      return;
    }
    Learner learner = new Learner(scene, lessons);
    List<Fitted> fresh = new ArrayList<>();
    List<Fitted> renewed = new ArrayList<>();
    for (Fitted one : learner.fit(Arrays.stream(variables).mapToObj(this::relation).toList())) {
      Relation relation = one.relation();
      int j = relation.variable();
      if (relation.isLike(relation(j))) {
        normals.get(j).relation = relation;
        normals.get(j).summarise();
        views.relate(j, relation, inputs);
        renewed.add(one);
      } else if (relation.known()) {
        normals.set(j, new Normal(relation));
        views.put(j, relation);
        fresh.add(one);
      }
    }
    replay(learner, fresh, scene.rows().first());
    replay(learner, renewed, first);
  }

  private void replay(Learner learner, List<Fitted> some, long first) {
    if (!some.isEmpty() && first <= row()) {
      List<Normal> theirs =
          some.stream().map(one -> normals.get(one.relation().variable())).toList();
      Views replayed = learner.replay(some, theirs, first, views.relations);
      for (int s = 0; s < some.size(); s++) {
        int j = replayed.relations[s].variable();
        double missed = views.of(View.BLANK)[j]; // the past does not say who had no column
        views.copy(j, replayed, s);
        views.of(View.BLANK)[j] = missed;
      }
    }
  }

  /** Goes back to an earlier normal of a variable, whose views begin anew. */
  void restore(Normal normal) {
    int j = normal.relation.variable();
    normals.set(j, normal);
    views.copy(j, new Views(new Relation[] {normal.relation}), 0);
  }

  /** Keeps only these variables, which rise. */
  void select(int[] kept) {
    lessons.select(kept);
    hours.select(kept);
    int[] seen = Arrays.stream(kept).filter(j -> j < size()).toArray();
    for (int j : seen) {
      normals.get(j).relation = relation(j).select(kept);
    }
    rearrange(seen);
  }

  private void rearrange(int[] from) {
    List<Normal> old = List.copyOf(normals);
    normals.clear();
    for (int j = 0; j < from.length; j++) {
      normals.add(from[j] < 0 ? new Normal(Relation.unknown(j)) : old.get(from[j]));
    }
    views = views.rearranged(from, relations());
    inputs.rearrange(from);
    holds = Slots.take(holds, from);
  }

  private Relation[] relations() {
    return normals.stream().map(normal -> normal.relation).toArray(Relation[]::new);
  }

  void keep(Section section) {
    origin = section.keep("origin", origin);
    trained = section.keep("trained", trained);
    fitted = section.keep("fitted", fitted);
    holds = section.keep("holds", holds);
    section.keep("normals", normals, () -> new Normal(Relation.unknown(0)), Normal::keep);
    views = (section.loading() ? new Views(relations()) : views).keep(section.section("views"));
    inputs.keep(section.section("inputs"));
    lessons.keep(section.section("lessons"));
    hours.keep(section.section("hours"));
  }
}
