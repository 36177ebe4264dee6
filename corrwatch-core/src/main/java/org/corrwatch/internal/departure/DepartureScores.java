package org.corrwatch.internal.departure;

import static org.corrwatch.internal.departure.DepartureConstants.JOINT_BUDGET;
import static org.corrwatch.internal.departure.DepartureConstants.JOINT_TAIL;
import static org.corrwatch.internal.departure.DepartureConstants.JOINT_VARIABLES;
import static org.corrwatch.internal.departure.DepartureConstants.LEAST_SCORE;
import static org.corrwatch.internal.departure.DepartureConstants.LONE_TAIL;
import static org.corrwatch.internal.departure.DepartureConstants.MOST_JOINT_INDEX;
import static org.corrwatch.internal.departure.DepartureConstants.MOST_LONE_INDEX;
import static org.corrwatch.internal.departure.DepartureConstants.MOST_OWN;
import static org.corrwatch.internal.departure.ResidualViews.OWN;
import static org.corrwatch.internal.departure.ResidualViews.QUICK;
import static org.corrwatch.internal.departure.ResidualViews.SLOW;
import static org.corrwatch.internal.departure.ResidualViews.STEP;
import static org.corrwatch.internal.departure.ResidualViews.VIEWS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.corrwatch.internal.state.StoredInput;
import org.corrwatch.internal.state.StoredOutput;
import org.jspecify.annotations.Nullable;

/**
 * A row's two scores and their limits, which share the budget of false departures.
 *
 * <p>The lone score is the most by which any view of any residual passes its record. The joint
 * score sees a fault that upsets many variables, each within its record. With r a variable's
 * residual and s its own step, both as multiples of their usual peaks, it is the geometric mean of
 * the few largest √(r·s).
 */
final class DepartureScores {
  private static final int JOINT_POWER = 2 * JOINT_VARIABLES;

  private final LevelModel model;
  private final ScoreLimit loneLimit;
  private final ScoreLimit jointLimit;

  /** By view and slot, 1 over the record and over the usual peak, or 0 if it is not to count. */
  private final double[][] perRecord = new double[VIEWS][0];

  private final double[][] perUsual = new double[VIEWS][0];
  private @Nullable ResidualViews weighed;

  /** By slot, the latest multiple of the record, r, and r·s. */
  private double[] overRecord = new double[0];

  private double[] overUsual = new double[0];
  private double[] products = new double[0];
  private double lone;

  /** Raised to its power. */
  private double joint;

  /** How many variables were watched when the limits were started. */
  private int startedWith;

  /** Makes limits that are passed about once in so many rows. */
  DepartureScores(LevelModel model, double rows) {
    this.model = model;
    loneLimit = new ScoreLimit(rows / (1 - JOINT_BUDGET), 1, LONE_TAIL, MOST_LONE_INDEX);
    jointLimit = new ScoreLimit(rows / JOINT_BUDGET, JOINT_POWER, JOINT_TAIL, MOST_JOINT_INDEX);
  }

  private void weigh() {
    weighed = model.views();
    int n = model.tied().size();
    if (products.length != n) {
      Arrays.setAll(perRecord, view -> new double[n]);
      Arrays.setAll(perUsual, view -> new double[n]);
      overRecord = new double[n];
      overUsual = new double[n];
      products = new double[n];
    }
    for (TiedLevel level : model.tied()) {
      for (int view = 0; view < VIEWS; view++) {
        boolean counts = level.record.isReady() && level.relation.shows(view);
        boolean jointly = counts && (view == OWN || view == level.relation.mainView());
        perRecord[view][level.slot] = counts ? 1 / level.record.highest(view) : 0;
        perUsual[view][level.slot] = jointly ? 1 / level.record.usual(view) : 0;
      }
    }
  }

  /** Scores the latest row, and returns whether it passes a limit. */
  boolean passes() {
    ResidualViews views = model.views();
    if (weighed != views) {
      weigh();
    }
    Arrays.fill(overRecord, 0);
    Arrays.fill(overUsual, 0);
    for (int view = QUICK; view < OWN; view++) {
      raise(overRecord, views.view(view), perRecord[view]);
    }
    raise(overUsual, views.view(QUICK), perUsual[QUICK]);
    raise(overUsual, views.view(STEP), perUsual[STEP]);
    multiply(overUsual, views.view(OWN), perUsual[OWN], products);
    lone = largest(overRecord, 1, LEAST_SCORE).first();
    joint = largest(products, JOINT_VARIABLES, LEAST_SCORE * LEAST_SCORE).product();
    return loneLimit.isPassedBy(lone) || jointLimit.isPassedBy(joint);
  }

  private static void raise(double[] most, double[] sizes, double[] weights) {
    for (int i = 0; i < most.length; i++) {
      most[i] = Math.max(most[i], Math.abs(sizes[i]) * weights[i]);
    }
  }

  private static void multiply(double[] r, double[] steps, double[] weights, double[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = product(r[i], Math.abs(steps[i]) * weights[i]);
    }
  }

  private static double product(double residual, double step) {
    return residual * Math.min(MOST_OWN * residual, step);
  }

  private Largest largest(double[] bySlot, int count, double floor) {
    Largest largest = new Largest(count, floor);
    double least = floor;
    for (int slot = 0; slot < bySlot.length; slot++) {
      if (bySlot[slot] > least && model.tied().get(slot).muted == 0) {
        largest.offer(bySlot[slot]);
        least = largest.last();
      }
    }
    return largest;
  }

  /** Returns the variables that carry a score over its limit, after {@link #passes}. */
  List<TiedLevel> suspects() {
    List<TiedLevel> suspects = new ArrayList<>();
    for (TiedLevel level : model.tied()) {
      if (level.muted == 0 && (passesJointly(level, 1) || passesAlone(level))) {
        suspects.add(level);
      }
    }
    return suspects;
  }

  /** Returns whether a variable's part in the joint score is so many times the limit. */
  boolean passesJointly(TiedLevel level, double factor) {
    double least = factor * jointLimit.limit();
    return products[level.slot] > least * least && jointLimit.isPassedBy(joint);
  }

  /** Returns whether the latest row passes a limit by this factor. */
  boolean passesBy(double factor) {
    return loneLimit.isPassedBy(lone / factor)
        || jointLimit.isPassedBy(joint / StrictMath.pow(factor, JOINT_POWER));
  }

  boolean passesAlone(TiedLevel level) {
    return loneLimit.isPassedBy(overRecord[level.slot]);
  }

  /** Returns the multiple of its record that a variable must pass alone. */
  double loneLimit() {
    return loneLimit.limit();
  }

  /** Counts the latest scores towards the limits. */
  void keep() {
    loneLimit.add(lone);
    jointLimit.add(joint);
  }

  /** Ends a block, which the limits learn from or not. */
  void closeBlock(boolean learn) {
    loneLimit.closeBlock(learn && startedWith > 0);
    jointLimit.closeBlock(learn && startedWith > 0);
    weighed = null; // the records change next
  }

  /**
   * Starts the limits from the variables' own past, if there are none yet or they come from far
   * fewer variables. Peaks of one block are taken as simultaneous, which errs on the quiet side.
   */
  void startIfOutgrown() {
    if (model.tied().size() <= 2 * startedWith) {
      return;
    }
    List<TiedLevel> ready = model.tied().stream().filter(it -> it.record.isReady()).toList();
    if (ready.size() <= 2 * startedWith) {
      return;
    }
    startedWith = ready.size();
    int[] lengths = ready.stream().mapToInt(level -> level.record.blocks()).sorted().toArray();
    double[] lones = new double[lengths[lengths.length / 4]];
    Largest[] joints = new Largest[lones.length];
    Arrays.setAll(joints, age -> new Largest(JOINT_VARIABLES, LEAST_SCORE * LEAST_SCORE));
    for (TiedLevel level : ready) {
      offerPast(level, lones, joints);
    }
    double index = RowTails.index(ready, model.history());
    loneLimit.start(lones, index, startedWith);
    jointLimit.start(
        Arrays.stream(joints).mapToDouble(Largest::product).toArray(), index, startedWith);
  }

  private static void offerPast(TiedLevel level, double[] lones, Largest[] joints) {
    ResidualRecord record = level.record;
    int blocks = Math.min(lones.length, record.blocks());
    for (int view = QUICK; view < OWN; view++) {
      if (level.relation.shows(view)) {
        double runnerUp = record.runnerUp(view, level.relation);
        for (int age = 0; age < blocks; age++) {
          double peak = record.peak(view, age);
          // The root, since a record of few blocks is passed by more than a later one will be.
          double over = Math.sqrt(peak / (peak > runnerUp ? runnerUp : record.highest(view)));
          lones[age] = Math.max(lones[age], over);
        }
      }
    }
    int main = level.relation.mainView();
    for (int age = 0; age < blocks && main != SLOW; age++) {
      joints[age].offer(
          product(
              record.peak(main, age) / record.usual(main),
              record.peak(OWN, age) / record.usual(OWN)));
    }
  }

  void write(StoredOutput out) throws IOException {
    out.writeInt(startedWith);
    loneLimit.write(out);
    jointLimit.write(out);
  }

  void read(StoredInput in) throws IOException {
    startedWith = in.readCount(Integer.MAX_VALUE / 2);
    loneLimit.read(in);
    jointLimit.read(in);
  }
}
