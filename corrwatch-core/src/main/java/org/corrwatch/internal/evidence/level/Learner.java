package org.corrwatch.internal.evidence.level;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.intake.RowHistory;

/**
 * One round of learning from the past rows: finds each variable's partners, and gives a new kind of
 * relation its records by running the views over those rows.
 */
final class Learner {
  /** Partners that explain less of a steady level's variance are none. */
  private static final double LEAST_EXPLAINED = 0.015;

  /** A residual wanders if n(1 − ρ) is below this, which is high as a regression flatters it. */
  private static final double WANDERING = 100;

  /**
   * A relation keeps its kind until the evidence is clear by this factor: a change costs records.
   */
  private static final double RELUCTANCE = 1.5;

  /** A partner must be there on this share of a variable's rows, or it would go unwatched. */
  private static final double LEAST_PRESENT = 0.7;

  /** Rows that a fit samples from the past; half as many when wide. */
  private static final int FIT_ROWS = 1024;

  /** Variables in a task. Neighbours share the cache lines of the rows. */
  private static final int CHUNK = 64;

  /** A relation, and for each fold the one that was fitted without it. */
  record Fitted(Relation relation, List<Relation> blind) {}

  private final Scene scene;
  private final double[][] past;
  private final FitSample sample;
  private final List<PartnerChoice> choices;
  private final int variables;

  Learner(Scene scene, Lessons lessons) {
    this.scene = scene;
    past = lessons.read();
    variables = scene.rows().variables();
    boolean narrow = variables <= PartnerChoice.NARROW;
    sample = new FitSample(past, scene.rows(), narrow ? FIT_ROWS : FIT_ROWS / 2);
    choices =
        Stream.of(Basis.values()).map(by -> new PartnerChoice(sample, by, variables)).toList();
  }

  /** Fits the variables that have these relations now. Only a new kind is fitted blind too. */
  List<Fitted> fit(List<Relation> old) {
    Fitted[] fitted = new Fitted[old.size()];
    scene
        .workers()
        .forEach(
            (fitted.length + CHUNK - 1) / CHUNK,
            chunk -> {
              for (int i = chunk * CHUNK; i < Math.min(fitted.length, (chunk + 1) * CHUNK); i++) {
                fitted[i] = fit(old.get(i));
              }
            });
    return List.of(fitted);
  }

  private static double bias(Relation old, boolean wandered) {
    return !old.known() ? 1 : wandered ? RELUCTANCE : 1 / RELUCTANCE;
  }

  private Fitted fit(Relation old) {
    int j = old.variable();
    if (old.known()
        && sample.column(j, Basis.LEVELS).present() * 4 * old.own().patience()
            < 3 * sample.size()) {
      return new Fitted(old, List.of()); // most of its rows are left out, so it knew better before
    }
    Profile own = sample.profile(j, bias(old, old.own().wanders()), scene.intake().isAngle(j));
    Relation alone = Relation.alone(j, own);
    if (own.idle()) {
      return new Fitted(alone, List.of());
    }
    int[] candidates = candidates(j);
    RidgeFit fit = fit(j, own, own.counter() ? own.basis() : Basis.LEVELS, candidates);
    Relation relation = fit.relation();
    if (own.wanders()
        && !own.counter()
        && (relation == null || sample.renewals(relation) < WANDERING * bias(old, old.wanders()))) {
      fit = fit(j, own, own.basis(), candidates);
      relation = fit.relation();
    }
    if (relation == null
        || !relation.tied()
        || relation.explained() < (relation.wanders() ? Relation.FIRM : LEAST_EXPLAINED)) {
      return new Fitted(alone, List.of());
    }
    double gain = sample.gain(relation);
    relation = relation.with(relation.weights(), relation.offset(), gain);
    List<Relation> blind = new ArrayList<>();
    for (int fold = 0;
        fold < FitSample.FOLDS && !relation.isLike(old) && !relation.wanders();
        fold++) {
      Relation without = fit.without(fold);
      blind.add(
          without == null ? relation : relation.with(without.weights(), without.offset(), gain));
    }
    return new Fitted(relation, blind);
  }

  private RidgeFit fit(int variable, Profile own, Basis basis, int[] candidates) {
    return new RidgeFit(sample, own, basis, choices.get(basis.index).terms(variable, candidates));
  }

  /** Returns those that may be a variable's partners: they have had values, and still have. */
  private int[] candidates(int variable) {
    double least = LEAST_PRESENT * sample.column(variable, Basis.LEVELS).present();
    IntStream all =
        variables <= PartnerChoice.NARROW
            ? IntStream.range(0, variables)
            : Arrays.stream(scene.partners(variable));
    return all.filter(j -> j != variable && j < variables && isLive(j))
        .filter(j -> sample.column(j, Basis.LEVELS).present() >= least)
        .toArray();
  }

  private boolean isLive(int variable) {
    for (int i = past.length - 1; i >= Math.max(0, past.length - Normal.BLOCK); i--) {
      if (!Double.isNaN(FitSample.cell(past[i], variable))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Runs the views of some variables over the past rows, each fold as the others predict it.
   *
   * @param first the first row whose peaks go to the normals
   * @param all every variable's relation
   * @return the views after the latest row
   */
  Views replay(List<Fitted> fitted, List<Normal> normals, long first, Relation[] all) {
    RowHistory rows = scene.rows();
    Views views = new Views(fitted.stream().map(Fitted::relation).toArray(Relation[]::new));
    boolean[] begun = new boolean[all.length];
    Inputs inputs = new Inputs(j -> begun[j]);
    BitSet none = new BitSet();
    int start = (int) Math.max(0, first - rows.first());
    int fold = -1;
    for (int i = start; i < past.length; i++) {
      long row = rows.first() + i;
      inputs.take(past[i], rows.afterGap(row), all, none);
      views.add(inputs, row, rows.afterGap(row), scene.workers());
      int next = (i + 1) * FitSample.FOLDS / past.length;
      boolean closes = (past.length - 1 - i) % Normal.BLOCK == 0 && i - start >= Normal.BLOCK / 2;
      for (int s = 0; s < fitted.size(); s++) {
        int j = views.relations[s].variable();
        begun[j] =
            (begun[j] || inputs.blanks[j] == 0) && past[i] == rows.row(row) && !rows.excused(row);
        if (closes) {
          normals.get(s).closeBlock(views, s, inputs.blanks[j] >= Normal.BLOCK);
        }
        if (next != fold) {
          Fitted one = fitted.get(s);
          views.relate(s, next < one.blind.size() ? one.blind.get(next) : one.relation, inputs);
        }
      }
      fold = next;
    }
    return views;
  }
}
