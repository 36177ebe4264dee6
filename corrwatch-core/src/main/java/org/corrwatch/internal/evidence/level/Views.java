package org.corrwatch.internal.evidence.level;

import java.util.Arrays;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.state.Section;

/**
 * Works out every {@link View} of a list of variables, row by row, and their peaks. A variable's
 * place in the list is its slot. All state is in flat arrays by slot.
 */
final class Views {
  /** Rows between two updates of the slow views. Each costs a row of delay, and saves time. */
  static final int BEAT = 4;

  /** An idle variable reads 0 or 1, and so passes its record eightfold when it wakes. */
  static final double IDLE_GRAIN = 1.0 / 8;

  /** A beat counts in the slow views as at most so many spreads, or one spike would fill them. */
  static final double CLIP = 5;

  /** Moves are cut at so many times their usual size, or a wild one would round their sum away. */
  private static final double WILDEST = 1e6;

  /** Slots in a task: fewer would not pay for waking a thread. */
  private static final int CHUNK = 2048;

  private static final int OWN_ARRAYS = 1 + Residuals.ARRAYS + Ranges.ARRAYS + Jolts.ARRAYS;
  private static final int VIEWS = View.ALL.size();

  final Relation[] relations;

  /** The variable itself, and its residual. What wanders is the sum of its inputs. */
  final Track own;

  final Track residual;
  final Ranges ranges;

  /** By view and slot, NaN where nothing can be seen. */
  final double[][] values;

  /** The largest sizes since they were last cleared. */
  final double[][] peaks;

  /** By slot, where its value is among the inputs, and whether that is what its track follows. */
  private final int[] places;

  private final boolean[] level;

  /** What a step of the work on a row hands to the next. */
  private final double[] latest;

  private final double[][] state;
  private final double[] ownSum;
  private final Residuals residuals;
  private final Jolts jolts;

  Views(Relation[] relations) {
    this(relations, new double[OWN_ARRAYS + 2 * Track.ARRAYS + 2 * VIEWS][relations.length]);
  }

  private Views(Relation[] relations, double[][] state) {
    this.relations = relations;
    this.state = state;
    latest = new double[relations.length];
    places = new int[relations.length];
    level = new boolean[relations.length];
    ownSum = state[0];
    ranges = new Ranges(state, 1 + Residuals.ARRAYS);
    jolts = new Jolts(state, 1 + Residuals.ARRAYS + Ranges.ARRAYS);
    own = new Track(state, OWN_ARRAYS);
    residual = new Track(state, OWN_ARRAYS + Track.ARRAYS);
    values = Arrays.copyOfRange(state, state.length - 2 * VIEWS, state.length - VIEWS);
    peaks = Arrays.copyOfRange(state, state.length - VIEWS, state.length);
    residuals = new Residuals(state, 1, residual, values);
    for (int s = 0; s < relations.length; s++) {
      put(s, relations[s]);
    }
  }

  double[] of(View view) {
    return values[view.index];
  }

  /** Returns whether the slow views change in this row. */
  static boolean endsBeat(long row) {
    return Math.floorMod(row, BEAT) == 0;
  }

  /** Takes the row with this number. */
  void add(Inputs inputs, long row, boolean afterGap, Workers workers) {
    int n = relations.length;
    if (n <= CHUNK) {
      add(inputs, row, afterGap, 0, n);
    } else {
      workers.forEach(
          (n + CHUNK - 1) / CHUNK,
          k -> add(inputs, row, afterGap, k * CHUNK, Math.min(n, (k + 1) * CHUNK)));
    }
  }

  private void add(Inputs inputs, long row, boolean afterGap, int from, int to) {
    for (int s = from; afterGap && s < to; s++) {
      own.restart(s);
      residual.restart(s);
    }
    followOwn(inputs, from, to);
    own.add(latest, from, to, relations);
    System.arraycopy(own.step, from, of(View.STEP), from, to - from);
    System.arraycopy(own.spike, from, of(View.SPIKE), from, to - from);
    jolts.add(own.median, from, to, of(View.JOLT));
    residuals.find(inputs, from, to, latest);
    residual.add(latest, from, to, relations);
    residuals.show(from, to, latest);
    if (inputs.unsettled() || inputs.switching()) {
      for (View view : View.QUICK) {
        if (inputs.switching() || !view.joint()) {
          Arrays.fill(of(view), from, to, Double.NaN);
        }
      }
    }
    add(of(View.UPSET), of(View.JOLT), latest, from, to);
    raise(0, View.QUICK.size(), from, to);
    if (endsBeat(row)) {
      own.takeMeans(from, to, latest);
      ranges.endBeat(latest, from, to, of(View.RANGE));
      residuals.endBeat(from, to, latest);
      add(of(View.RANGE), of(View.GAIN), latest, from, to);
      raise(View.QUICK.size(), View.HOUR.index, from, to);
      raise(View.HOUR.index + 1, VIEWS, from, to);
    }
  }

  private static void add(double[] a, double[] b, double[] sums, int from, int to) {
    for (int s = from; s < to; s++) {
      sums[s] = a[s] + b[s];
    }
  }

  /** Raises the peaks of some views. A slot in which one may be NaN must be NaN in latest. */
  private void raise(int view, int end, int from, int to) {
    for (int first = from, last; first < to; first = last + 1) {
      last = Slots.nextNaN(latest, first, to);
      for (int v = view; v < end; v++) {
        if (first < last) { // empty runs would teach the compiler that vectors do not pay
          raise(peaks[v], values[v], first, last);
        }
        if (last < to && Math.abs(values[v][last]) > peaks[v][last]) {
          peaks[v][last] = Math.abs(values[v][last]);
        }
      }
    }
  }

  /** Takes no branch, which would often be mispredicted. */
  private static void raise(double[] peaks, double[] values, int from, int to) {
    for (int s = from; s < to; s++) {
      double excess = Math.abs(values[s]) - peaks[s];
      peaks[s] += (excess + Math.abs(excess)) * 0.5;
    }
  }

  private void followOwn(Inputs inputs, int from, int to) {
    double[] frozen = of(View.FROZEN);
    double[] blank = of(View.BLANK);
    double[] given = inputs.given;
    for (int s = from; s < to; s++) {
      latest[s] = level[s] ? given[places[s]] : ownLevel(given, s);
      if (Math.abs(given[places[s] + Basis.MOVES.index]) > 0) {
        frozen[s] = blank[s] = 0;
      } else {
        followStill(inputs, s);
      }
    }
  }

  /** Returns what is followed of a variable that wanders or is idle. */
  private double ownLevel(double[] given, int s) {
    Profile profile = relations[s].own();
    double input = given[places[s] + profile.basis().index];
    return profile.wanders()
        ? accumulate(ownSum, s, input - profile.trend(), profile.grain())
        : Math.abs(Math.signum(input - profile.centre()));
  }

  /** Takes a row in which a variable has not moved, or not that anyone knows. */
  private void followStill(Inputs inputs, int s) {
    int j = relations[s].variable();
    if (inputs.given[Basis.MOVES.place(j)] == 0) {
      double[] frozen = of(View.FROZEN);
      frozen[s] = relations[s].own().rests(inputs.given[places[s]]) ? 0 : frozen[s] + 1;
    }
    if (inputs.blanks[j] == 0) {
      of(View.BLANK)[s] = 0;
    } else if (inputs.missed.test(j)) {
      of(View.BLANK)[s]++;
    }
  }

  /** Adds a move to a slot's sum, and returns that, or NaN for no move. */
  static double accumulate(double[] sums, int s, double move, double usual) {
    return Double.isNaN(move) ? move : (sums[s] += Slots.clip(move, WILDEST * usual));
  }

  /** Gives a slot another relation, and leaves its views as they are. */
  void put(int s, Relation relation) {
    relations[s] = relation;
    places[s] = Basis.LEVELS.place(relation.variable());
    level[s] = !relation.own().wanders() && !relation.own().idle();
    ranges.put(s, relation.own());
    residuals.put(s, relation);
  }

  /** Gives a slot a newer relation of the same kind, after the row with these inputs. */
  void relate(int s, Relation newer, Inputs inputs) {
    put(s, newer);
    residuals.relate(s, newer.implied(inputs.trusted));
  }

  /** Makes a slot's slow views forget a step that has been undone. */
  void settle(int s) {
    residuals.settle(s);
    if (relations[s].own().wanders() && !Double.isNaN(own.median[s])) {
      ranges.recentre(s, own.median[s]);
    }
  }

  /** Puts a slot of other views in the place of one of these. */
  void copy(int s, Views other, int otherSlot) {
    put(s, other.relations[otherSlot]);
    for (int k = 0; k < state.length; k++) {
      state[k][s] = other.state[k][otherSlot];
    }
  }

  /** Returns views with these relations, that go on from the slots with these numbers. */
  Views rearranged(int[] from, Relation[] relations) {
    double[][] taken = new double[state.length][];
    Arrays.setAll(taken, k -> Slots.take(state[k], from, 0));
    return new Views(relations, taken);
  }

  /** Saves them, or returns those that were saved, with the relations that these have. */
  Views keep(Section section) {
    double[][] kept = section.keep("views", state);
    return section.loading() ? new Views(relations, kept) : this;
  }
}
