package org.corrwatch.internal.evidence.level;

import java.util.List;

/**
 * A way of giving each variable a number in each row, and of judging those numbers. Each is divided
 * by the variable's record in that view. The row's score is the largest such ratio or, in a joint
 * view, one that several variables reach together.
 */
enum View {
  /** The residual's median over three rows. */
  RESIDUAL(1, 0, 1.4, 0.02, 0.45, 1),

  /** That median less its moving average. */
  SHIFT(1, 0, 1, 0.02, 0.45, 1),

  /** The same for a price, whose record is set lower, so that a split stands out. */
  JUMP(1, 0.1, 0.035, 0.1, 0.17, 3),

  /** The residual, where the variable itself has stepped too. */
  UPSET(6, 0.1, 1, 1, 0.2, 0.6),

  /** The variable's own median less its moving average. */
  STEP(0, 0.1, 1, 0.8, 0.15, 0.9),

  /** The same for one row alone. */
  SPIKE(0, 0.1, 1, 0.7, 0.12, 0.9),

  /** The variable's own move in a row between two calm ones. */
  JOLT(1, 0.02, 0.05, 0.1, 0.3, 4),

  /** The residual's mean over about eight rows. */
  OFFSET(1, 0, 1.1, 0.05, 0.45, 1),

  /** Its mean over about thirty, which is all that loose partners can tell. */
  DRIFT(1, 0, 0.6, 0.05, 0.3, 1),

  /** From −1 to 1, how much further the variable moves than its partners imply. */
  GAIN(1, 0, 0.06, 0.1, 0.15, 1.5),

  /** The least distance of three beats from the variable's centre. */
  RANGE(1, 0, 1, 0.05, 0.45, 2.4),

  /** The same from the middle of its range at this time of day, in halves of that range. */
  HOUR(1, 0.04, 1, 0.05, 0.3, 4),

  /** The rows for which it has had one value. */
  FROZEN(1, 0, 10, 0.02, 0.45, 3),

  /** The rows for which it has been blank. */
  BLANK(1, 0, 10, 0.02, 0.45, 3);

  /** Only prices keep their ratios closely. Other gains shift with the load by so much more. */
  private static final double LOOSE_GAIN = 3.5;

  /** One that keeps each value for so many rows has no gain to tell, and moves only by jolts. */
  private static final double COARSE = 4;

  /** One whose grain is more than this share of its range jolts by nature. */
  private static final double SMOOTH = 0.03;

  static final List<View> ALL = List.of(values());

  /** The views that are worked out in every row. The others change once in a beat. */
  static final List<View> QUICK = ALL.subList(0, OFFSET.index);

  /** Its place in arrays. */
  @SuppressWarnings("EnumOrdinal") // stored arrays are in this order, so a new one comes last
  final int index = ordinal();

  /** How many variables make the score, by their geometric mean; 0 for all of them. */
  final int joined;

  /** The share of blocks whose peak is above the record. */
  final double aboveRecord;

  /** The least record, in the view's unit, without which a rounded value's flicker would count. */
  final double floor;

  /**
   * Its share of the budget of false findings. Real incidents upset several variables, and most
   * surprises of one are none. The shares add up to more than 1, as views often pass together.
   */
  final double share;

  /** The heaviest tail that the score is taken to have: beyond it lie the incidents themselves. */
  final double mostIndex;

  /** The least limit: what real series do by nature, however calm they have been. */
  final double leastLimit;

  View(
      int joined,
      double aboveRecord,
      double floor,
      double share,
      double mostIndex,
      double leastLimit) {
    this.joined = joined;
    this.aboveRecord = aboveRecord;
    this.floor = floor;
    this.share = share;
    this.mostIndex = mostIndex;
    this.leastLimit = leastLimit;
  }

  boolean joint() {
    return joined != 1;
  }

  /** Returns whether its score is made by all variables. */
  boolean overall() {
    return joined == 0;
  }

  /** Returns whether it fades by itself after a step, and so can show a second one. */
  boolean fades() {
    return this == SHIFT || this == JUMP || this == STEP || this == SPIKE || this == JOLT;
  }

  /** Returns whether it holds a variable against its partners, so that it shows departures. */
  boolean ofPartners() {
    return switch (this) {
      case RESIDUAL, SHIFT, JUMP, UPSET, OFFSET, DRIFT, GAIN, FROZEN -> true;
      case STEP, SPIKE, JOLT, RANGE, HOUR, BLANK -> false;
    };
  }

  /** Returns whether it means anything for a variable with this relation. */
  boolean shows(Relation relation) {
    Profile own = relation.own();
    boolean lively = !own.idle();
    return switch (this) {
      case RESIDUAL, OFFSET -> relation.firm() && !relation.wanders();
      case SHIFT -> relation.firm() || relation.wanders();
      case JUMP -> relation.basis() == Basis.GROWTH && own.walks();
      case UPSET -> relation.firm();
      case GAIN -> relation.firm() && own.dwell() < COARSE;
      case DRIFT -> relation.tied() && !relation.wanders();
      case STEP, SPIKE, FROZEN -> lively;
      case JOLT ->
          lively && !own.counter() && own.dwell() < COARSE && own.grain() < SMOOTH * own.width();
      case HOUR -> lively && !own.counter();
      case RANGE, BLANK -> relation.known();
    };
  }

  /** Returns the least record of a variable with this relation. */
  double floor(Relation relation) {
    return floor
        * switch (this) {
          case RESIDUAL, SHIFT, UPSET, OFFSET, DRIFT -> relation.spread();
          case STEP, SPIKE, RANGE ->
              relation.own().idle() ? Views.IDLE_GRAIN : relation.own().grain();
          case JOLT -> relation.own().width();
          case GAIN -> relation.ofPrice() ? 1 : LOOSE_GAIN;
          case FROZEN -> relation.own().dwell();
          case JUMP, HOUR, BLANK -> 1;
        };
  }
}
