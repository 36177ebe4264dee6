package org.corrwatch.internal.departure;

/**
 * The constants of the search for departures, each with what it trades. They were chosen on the
 * labelled data and the simulations of docs/departures.md.
 */
final class DepartureConstants {
  // Relations

  /** Up to so many variables, any may be a partner, and fits are larger and more frequent. */
  static final int NARROW = 64;

  /** The most partners. Twice as many found no more faults; each costs time in every row. */
  static final int PARTNERS = 6;

  /** Shrinks the weights. With less, near copies make residuals that any flicker upsets. */
  static final double RIDGE = 0.02;

  /** A partner must explain this share of what the ones before it left. */
  static final double LEAST_GAIN = 0.012;

  /** And pass chance by this much, in twice the log likelihood, so that strangers stay apart. */
  static final double SIGNIFICANCE = 7;

  /** Partners that explain less of the variance say too little of one row: the tie is loose. */
  static final double FIRM_TIE = 0.3;

  /** Below this there is no tie. Leaving out loose ones loses half of the pump faults found. */
  static final double LOOSE_TIE = 0.015;

  /** A level may wander if n(1 − ρ) is below this; 5% of random walks pass 14. */
  static final double WANDERING_LEVEL = 30;

  /** And does if its residual's is below this, which is higher as a regression flatters it. */
  static final double WANDERING_RESIDUAL = 100;

  /**
   * A tie stays what it is until the evidence is clear by this factor, as a change costs a record.
   */
  static final double RELUCTANCE = 1.5;

  /** Values are clipped at so many standard deviations for a fit, so that no spike decides it. */
  static final double CLIP = 5;

  /** Rows that a fit samples from the history; half as many when wide. */
  static final int FIT_ROWS = 1024;

  /** Rows between fits once the history is full; twice as many when wide. Fewer found no more. */
  static final int REFIT_EVERY = 2048;

  /** Before that, the growth of the rows that calls for a fit, when narrow and when wide. */
  static final double NARROW_GROWTH = 1.25;

  static final double WIDE_GROWTH = 4;

  /** Moves behind a wandering level's weights, and rows between two fits of them: prices drift. */
  static final int RECENT_MOVES = 256;

  // Views and records

  /** Rows that the slow view averages. More sees smaller steps, later, and real series drift. */
  static final double SLOW_ROWS = 6;

  /** The same for a loose tie, which has no other view. */
  static final double LOOSE_ROWS = 24;

  /** Rows in a block, whose peaks are about independent of the next one's. */
  static final int BLOCK = 64;

  /** Blocks that are remembered. With four times as many, old incidents hide new ones. */
  static final int BLOCKS = 64;

  /**
   * Blocks before a peak of the slow view counts, or its record would climb with a growing leak.
   */
  static final int SLOW_DELAY = 4;

  /** The share of blocks whose peak is above the usual one. */
  static final double ABOVE_USUAL = 0.25;

  /**
   * The least usual peak of the quick, the slow and the two step views, in residual standard
   * deviations: somewhat under what normal noise gives. Without them a rounded value's flicker is a
   * departure.
   */
  static final double QUICK_FLOOR = 1.4;

  static final double SLOW_FLOOR = 0.8;
  static final double STEP_FLOOR = 0.7;

  /** The least record, as a multiple of those. */
  static final double RECORD_FLOOR = 1.4;

  // Scores and limits

  /** Variables in the joint score. With half as many, one spiky metric and its twin fill it. */
  static final int JOINT_VARIABLES = 6;

  /** A variable's own step counts in it up to this multiple of its residual: alone it is none. */
  static final double MOST_OWN = 4;

  /** Scores below this are all alike, which spares ranking the variables that are at rest. */
  static final double LEAST_SCORE = 0.6;

  /** The joint score's share of the budget of false departures. */
  static final double JOINT_BUDGET = 0.5;

  /** The share of blocks that each score's tail is fitted to. */
  static final double LONE_TAIL = 0.35;

  static final double JOINT_TAIL = 0.2;

  /** The least tail index: normal noise has about this, and a luckily thin tail is no safer. */
  static final double LEAST_INDEX = 0.08;

  /**
   * The largest tail indices. Student's t with 3 degrees of freedom has a third; what is heavier in
   * real series is mostly the incidents themselves, which must not raise the limit over their like.
   */
  static final double MOST_LONE_INDEX = 0.5;

  static final double MOST_JOINT_INDEX = 0.29;

  /** Peaks that the index of the rows' own tail counts for, until there are enough real ones. */
  static final double PRIOR_PEAKS = 3;

  /** Peaks that the index remembers beyond the blocks. Without, heavy tails double the rate. */
  static final double INDEX_MEMORY = 100;

  /** A limit from n rows is raised by c / n, with so much in c a variable, and so much at most. */
  static final double CAUTION_A_VARIABLE = 10;

  static final double MOST_CAUTION = 300;

  /** Below that, c grows with the square of the rows' tail index over this one of normal noise. */
  static final double NORMAL_INDEX = 0.18;

  // Episodes

  /** A variable is calm under this multiple of its usual peak. */
  static final double CALM = 2;

  /** Calm rows that end its part. Fewer split one fault in two; more hide the next one. */
  static final int CALM_ROWS = 16;

  /** A variable that departs again within so many rows flickers, and must be calm for longer. */
  static final int FLICKER_ROWS = 600;

  static final int FLICKER_CALM_ROWS = 128;

  /** A wandering level is back once it is within this share of its step. */
  static final double BACK = 0.33;

  /** Rows in which a fault is still spreading, so that its partners' partners belong to it too. */
  static final int SPREADING_ROWS = 30;

  /**
   * Later they still do, unless a score passes its limit by this factor: faults go on spreading.
   */
  static final double SECOND_FAULT = 1.3;

  /** Even then a variable joins if those in the departure cause this share of its residual. */
  static final double ACCOUNTED = 0.3;

  /**
   * Where some variables share a step, another departs if it is this far past the joint limit.
   * Scoring the row again without them loses a seventh of the server incidents that are found.
   */
  static final double BESIDE_SHARED = 1.4;

  /** A third departure within so many rows joins the second: a broad upset is not a hundred. */
  static final int UPSET_ROWS = 100;

  /** The blame that a residual carries even if the variable itself has not moved, as when stuck. */
  static final double UNMOVED_BLAME = 0.5;

  /** Partners must share a step if they correlate at least this share as well as the closest. */
  static final double CLOSE = 0.4;

  /** A step of so many of a variable's usual ones is large enough to be shared. */
  static final double LARGE_STEP = 3;

  /** Steps are alike within this factor in each one's usual steps, or the next in plain units. */
  static final double ALIKE = 1.5;

  static final double PLAINLY_ALIKE = 1.2;

  /** Partners that explain this much can also share a slow drift; weaker ones do so by chance. */
  static final double SHARES_DRIFT = 0.5;

  /** Which departure at even intervals makes a routine. At the third, daily incidents are lost. */
  static final int ROUTINE = 7;

  /**
   * Its runs must be alike in size within this factor. Operators count an erratic daily spike as an
   * incident each time, and to silence those loses a quarter of the server incidents that are
   * found.
   */
  static final double SAME_SIZE = 2;

  private DepartureConstants() {}
}
