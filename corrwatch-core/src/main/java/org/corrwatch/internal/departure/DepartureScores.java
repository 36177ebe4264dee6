package org.corrwatch.internal.departure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/**
 * A row's two scores and their limits, which share the budget of false departures. The lone score
 * is the most by which any variable passes its record. The joint score is the geometric mean of the
 * few largest multiples of the usual peak, and sees a fault that moves many residuals a little.
 */
final class DepartureScores {
  private final ScoreLimit loneLimit;
  private final ScoreLimit jointLimit;

  /** The largest multiples of the usual peak, falling. */
  private final double[] largest = new double[(int) K.top];

  private double lone;
  private double joint;

  /** How many variables were watched when the limits were started. */
  private int startedWith;

  /** Makes limits that are passed about once in so many rows. */
  DepartureScores(double rows) {
    loneLimit = new ScoreLimit(2 * rows / K.ml, 1);
    jointLimit = new ScoreLimit(2 * rows / K.mj, largest.length);
  }

  /** Scores a row from the variables that stand out in it, and returns whether it passes. */
  boolean passes(List<TiedLevel> notable) {
    lone = 0;
    joint = 0;
    if (notable.isEmpty()) {
      return false;
    }
    Arrays.fill(largest, K.screen);
    for (TiedLevel level : notable) {
      if (level.isScored()) {
        lone = Math.max(lone, level.overRecord());
        offer(level.record.jointOver(level.filter));
      }
    }
    joint = product();
    return lone > loneLimit.limit() || jointLimit.isPassedBy(joint);
  }

  private void offer(double multiple) {
    FitSample.offer(largest, Math.min(multiple, K.jcap));
  }

  private double product() {
    double product = 1;
    for (double multiple : largest) {
      product *= multiple;
    }
    return product;
  }

  /** Returns the variables that carry a score over its limit, after {@link #passes}. */
  List<TiedLevel> suspects(List<TiedLevel> notable) {
    List<TiedLevel> suspects = new ArrayList<>();
    for (TiedLevel level : notable) {
      boolean jointly =
          jointLimit.isPassedBy(joint) && level.record.jointOver(level.filter) > jointLimit.limit();
      if (level.isScored() && (jointly || passesAlone(level))) {
        suspects.add(level);
      }
    }
    return suspects;
  }

  boolean passesAlone(TiedLevel level) {
    return level.overRecord() > loneLimit.limit();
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
    for (ScoreLimit limit : List.of(loneLimit, jointLimit)) {
      if (learn && startedWith > 0) {
        limit.closeBlock();
      } else {
        limit.dropBlock();
      }
    }
  }

  /**
   * Starts the limits from the variables' own past, if there are none yet or they come from far
   * fewer variables. Peaks of one block are taken as simultaneous, which errs on the quiet side.
   */
  void startIfOutgrown(List<TiedLevel> levels) {
    List<TiedLevel> ready = levels.stream().filter(level -> level.record.isReady()).toList();
    if (ready.size() <= 2 * startedWith) {
      return;
    }
    startedWith = ready.size();
    loneLimit.variables = jointLimit.variables = startedWith;
    int[] lengths = ready.stream().mapToInt(level -> level.record.blocks()).sorted().toArray();
    double[] lones = new double[lengths[lengths.length / 4]];
    double[] joints = new double[lones.length];
    for (int block = 0; block < lones.length; block++) {
      Arrays.fill(largest, K.screen);
      for (TiedLevel level : ready) {
        if (block < level.record.blocks()) {
          double over = level.record.pastOverRecord(block, level.relation.floor());
          lones[block] = Math.max(lones[block], Math.pow(over, K.seed));
          offer(level.record.pastOverUsual(block));
        }
      }
      joints[block] = product();
    }
    loneLimit.start(lones);
    jointLimit.start(joints);
  }

  void write(StoredOutput out) throws IOException {
    out.writeInt(startedWith);
    loneLimit.write(out);
    jointLimit.write(out);
  }

  void read(StoredInput in) throws IOException {
    startedWith = in.readInt();
    loneLimit.read(in);
    jointLimit.read(in);
  }
}
