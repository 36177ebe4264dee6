package org.corrwatch.internal.moves;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.corrwatch.internal.moves.Variable.Stage;
import org.corrwatch.internal.state.Section;

/** Learns how each variable behaves: its filter, how often it moves, and how steadily. */
final class Habits {
  /** Live batches from which a newcomer's filter is fitted, and a later one. */
  static final int FIRST_LESSON = 10;

  private static final int LATER_LESSON = 30;

  /** The share of rows that move, in the batches that have any, below which a series is sparse. */
  private static final double SPARSE = 0.4;

  /** Batches between two fits of a filter. Without them, a series that turns slow goes unseen. */
  private static final int REFIT = 300;

  /** A later fit has this weight beside those before it. */
  private static final float REFIT_WEIGHT = 0.3f;

  /**
   * A link survives filtering best when both ends are filtered alike, and filtering too much costs
   * less than too little. So no variable is filtered less than the typical one.
   */
  private Filter typical = Filter.NONE;

  static void study(Variable variable, ValueSample lesson) {
    lesson.tame();
    variable.filter.lively = lesson.activity() > 0.5;
    variable.filter.priceLike = lesson.priceLike();
    variable.filter.sparse = lesson.activity() < SPARSE;
    variable.drawn = lesson.drawn();
    variable.filter.predictor = lesson.filter();
  }

  /** Trains a variable on finished moves, given its filter's coefficients and its activity. */
  static void takeOver(Variable variable, List<double[][]> moves, double[] habit) {
    if (Double.isNaN(habit[2])) {
      return;
    }
    variable.stage = Stage.WATCHED;
    variable.filter.predictor = new Filter(habit[0], habit[1]);
    variable.filter.lively = habit[2] > 0.5;
    MoveHistory history = variable.history;
    for (int slot = 0; slot < moves.size(); slot++) {
      double[][] batch = moves.get(slot);
      for (int t = 0; t < batch.length && !Double.isNaN(batch[t][variable.column]); t++) {
        history.moves[slot * batch.length + t] = (float) batch[t][variable.column];
        history.activity[slot] = (float) habit[2];
      }
      history.squares[slot] = history.product(history, slot);
    }
    settle(variable, moves.size());
  }

  /** Takes the median of some studied variables' filters as the typical one. */
  void agree(List<Variable> studied) {
    typical = new Filter(median(studied, Filter::first), median(studied, Filter::second));
    studied.forEach(it -> it.filter.refilter(atLeastTypical(it.filter.predictor)));
  }

  private static double median(List<Variable> some, ToDoubleFunction<Filter> coefficient) {
    double[] values =
        some.stream().map(it -> it.filter.predictor).mapToDouble(coefficient).sorted().toArray();
    return values.length == 0 ? 0 : values[(values.length - 1) / 2];
  }

  private Filter atLeastTypical(Filter own) {
    return own.persistence() < typical.persistence() ? typical : own;
  }

  /** Ends a variable's training. One that was mostly absent or off goes on being recorded. */
  static void settle(Variable variable, long batches) {
    float activity = 0;
    variable.age = 0;
    for (int slot = 0; slot < batches; slot++) {
      variable.age += variable.history.squares[slot] > 0 ? 1 : 0;
      activity += variable.history.activity[slot];
    }
    variable.usualActivity = activity / Math.max(1, variable.age);

    if (variable.watched() && variable.age < Math.min(batches, Moves.REMEMBERED) / 3) {
      variable.stage = Stage.RECORDED;
    }
  }

  /** Learns from a batch after the training, which is the last of so many. */
  void learn(Variable variable, double[][] batch, long batches, float activity, boolean adapt) {
    boolean fresh = variable.stage == Stage.STUDIED;
    if ((variable.live & 1) != 0) {
      variable.age = Math.min(variable.age + 1, 1_000_000);
      if (adapt || !variable.watched()) {
        variable.usualActivity +=
            (activity - variable.usualActivity) / Math.min(variable.age, Moves.MEMORY);
      }
    }
    boolean refits = adapt && batches % REFIT == 0;
    if (refits || (!variable.watched() && batches % Moves.REMEMBERED == 0)) {
      // A filter that leaves steady noise and no echo cannot be bettered.
      refits &= variable.learnEchoes(REFIT_WEIGHT, batches) || !variable.steady();
    }
    if (variable.lesson == null && (fresh || refits)) {
      variable.lesson = new ValueSample(fresh ? 0 : LATER_LESSON * batch.length);
    }
    ValueSample lesson = variable.lesson;
    if (lesson == null) {
      return;
    }
    lesson.add(batch, variable.column);
    if (fresh && lesson.batches() >= FIRST_LESSON) {
      study(variable, lesson);
      variable.filter.predictor = atLeastTypical(variable.filter.predictor);
      variable.stage = Stage.RECORDED;
      variable.lesson = null;
    } else if (lesson.batches() >= LATER_LESSON) {
      refit(variable.filter, lesson);
      variable.lesson = null;
    }
  }

  private void refit(MoveFilter filter, ValueSample lesson) {
    lesson.tame();
    filter.lively = lesson.activity() > 0.5;
    Filter older = filter.predictor;
    Filter newer = atLeastTypical(lesson.filter());

    filter.refilter(
        new Filter(
            older.first() + REFIT_WEIGHT * (newer.first() - older.first()),
            older.second() + REFIT_WEIGHT * (newer.second() - older.second())));
  }

  /** Where a fair share of the variables is restless, those that seem steady are not trusted. */
  static void rateUnrest(List<Variable> all, int n) {
    float total = 0;
    int watched = 0;
    for (Variable variable : all) {
      variable.unrest = variable.filter.unrest(n);
      total += variable.watched() ? variable.unrest : 0;
      watched += variable.watched() ? 1 : 0;
    }
    float least = Math.min(1, Math.max(0, 5 * total / Math.max(1, watched) - 0.25f));
    all.forEach(variable -> variable.unrest = Math.max(variable.unrest, least));
  }

  void keep(Section section) {
    typical =
        new Filter(
            section.keep("typical first", typical.first()),
            section.keep("typical second", typical.second()));
  }
}
