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

  /** The weights of a beat in the averages behind the slow views. */
  private static final double OFFSET_RATE = 1 / 2.0;

  private static final double DRIFT_RATE = 1.0 / 8;

  /** A beat counts in those averages as at most so many spreads, or one spike would fill them. */
  static final double CLIP = 5;

  /** Moves are cut at so many times their usual size, or a wild one would round their sum away. */
  private static final double WILDEST = 1e6;

  /** A variable's own move counts as at most so many residuals in a joint view, and the reverse. */
  private static final double MOST_OWN = 4;

  /** Slots in a task: fewer would not pay for waking a thread. */
  private static final int CHUNK = 2048;

  /**
   * A residual counts half where its partners imply a value this share of its range outside that.
   * Few real relations stay straight out there.
   */
  private static final double UNCHARTED = 0.1;

  private static final int OWN_ARRAYS = 5 + Gains.ARRAYS + Ranges.ARRAYS + Jolts.ARRAYS;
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

  private final Terms terms;

  /** What a step of the work on a row hands to the next. */
  private final double[] latest;

  private final double[][] state;
  private final double[] ownSum;
  private final double[] residualSum;
  private final double[] implied;
  private final double[] offset;
  private final double[] drift;
  private final Gains gains;
  private final Jolts jolts;

  Views(Relation[] relations) {
    this(relations, new double[OWN_ARRAYS + 2 * Track.ARRAYS + 2 * VIEWS][relations.length]);
  }

  private Views(Relation[] relations, double[][] state) {
    this.relations = relations;
    this.state = state;
    latest = new double[relations.length];
    terms = new Terms(relations.length);
    for (int s = 0; s < relations.length; s++) {
      terms.put(s, relations[s]);
    }
    ownSum = state[0];
    residualSum = state[1];
    implied = state[2];
    offset = state[3];
    drift = state[4];
    gains = new Gains(state, 5);
    ranges = new Ranges(state, 5 + Gains.ARRAYS);
    jolts = new Jolts(state, 5 + Gains.ARRAYS + Ranges.ARRAYS);
    own = new Track(state, OWN_ARRAYS);
    residual = new Track(state, OWN_ARRAYS + Track.ARRAYS);
    values = Arrays.copyOfRange(state, state.length - 2 * VIEWS, state.length - VIEWS);
    peaks = Arrays.copyOfRange(state, state.length - VIEWS, state.length);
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
    followOwn(inputs.given, from, to);
    own.add(latest, from, to, relations);
    followHealth(inputs, from, to);
    terms.imply(inputs.trusted, from, to, latest);
    followResidual(inputs.given, from, to);
    residual.add(latest, from, to, relations);
    quickViews(from, to);
    if (inputs.unsettled() || inputs.switching()) {
      for (View view : View.QUICK) {
        if (inputs.switching() || !view.joint()) {
          Arrays.fill(of(view), from, to, Double.NaN);
        }
      }
    }
    if (endsBeat(row)) {
      slowViews(from, to);
    }
    for (int v = 0; v < (endsBeat(row) ? VIEWS : View.QUICK.size()); v++) {
      raise(peaks[v], values[v], from, to);
    }
  }

  private static void raise(double[] peaks, double[] values, int from, int to) {
    for (int s = from; s < to; s++) {
      double size = Math.abs(values[s]);
      if (size > peaks[s]) {
        peaks[s] = size;
      }
    }
  }

  private void followOwn(double[] given, int from, int to) {
    for (int s = from; s < to; s++) {
      Profile profile = relations[s].own();
      double input = given[profile.basis().place(relations[s].variable())];
      if (profile.wanders()) {
        input = accumulate(ownSum, s, input - profile.trend(), profile.grain());
      } else if (profile.idle()) {
        input = Math.abs(Math.signum(input - profile.centre()));
      }
      latest[s] = input;
    }
  }

  private void followHealth(Inputs inputs, int from, int to) {
    double[] frozen = of(View.FROZEN);
    double[] blank = of(View.BLANK);
    double[] given = inputs.given;
    for (int s = from; s < to; s++) {
      int j = relations[s].variable();
      double move = given[Basis.MOVES.place(j)];
      if (move == 0 && !relations[s].own().rests(given[Basis.LEVELS.place(j)])) {
        frozen[s]++;
      } else if (!Double.isNaN(move)) {
        frozen[s] = 0;
      }
      if (inputs.blanks[j] == 0) {
        blank[s] = 0;
      } else if (inputs.missed.test(j)) {
        blank[s]++;
      }
    }
  }

  private static double accumulate(double[] sums, int s, double move, double usual) {
    return Double.isNaN(move) ? move : (sums[s] += Slots.clip(move, WILDEST * usual));
  }

  /** Turns what is implied in the latest row into what is left. */
  private void followResidual(double[] given, int from, int to) {
    for (int s = from; s < to; s++) {
      Relation relation = relations[s];
      double input = given[relation.basis().place(relation.variable())];
      double now = latest[s];
      boolean wanders = relation.wanders();
      double move = wanders ? input : given[Basis.MOVES.place(relation.variable())];
      gains.add(s, move, wanders ? now : now - implied[s]);
      implied[s] = now;
      latest[s] =
          wanders ? accumulate(residualSum, s, input - now, relation.spread()) : input - now;
    }
  }

  private void quickViews(int from, int to) {
    System.arraycopy(residual.median, from, of(View.RESIDUAL), from, to - from);
    System.arraycopy(residual.step, from, of(View.SHIFT), from, to - from);
    System.arraycopy(residual.step, from, of(View.JUMP), from, to - from);
    System.arraycopy(own.step, from, of(View.STEP), from, to - from);
    System.arraycopy(own.spike, from, of(View.SPIKE), from, to - from);
    jolts.add(own.median, from, to, of(View.JOLT));
    double[] upset = of(View.UPSET);
    for (int s = from; s < to; s++) {
      boolean wanders = relations[s].wanders();
      double unit = wanders ? 1 : relations[s].own().basis().unit(implied[s]);
      upset[s] = Math.abs(wanders ? residual.step[s] : residual.median[s]);
      latest[s] = unit * Math.abs(own.step[s]);
      double trust = trust(s);
      if (trust < 1) {
        of(View.RESIDUAL)[s] *= trust;
        of(View.SHIFT)[s] *= trust;
      }
    }
    upset(upset, latest, from, to);
  }

  private static void upset(double[] residuals, double[] steps, int from, int to) {
    for (int s = from; s < to; s++) {
      residuals[s] = Math.sqrt(residuals[s] * Math.min(MOST_OWN * residuals[s], steps[s]));
    }
  }

  /** Returns what a slot's residual counts for by itself. */
  private double trust(int s) {
    Profile profile = relations[s].own();
    boolean outside = implied[s] > profile.high() || implied[s] < profile.low();
    if (!outside || profile.wanders() || of(View.FROZEN)[s] > 0) {
      return 1;
    }
    double half = UNCHARTED * (profile.high() - profile.low());
    return half / (half + Math.max(implied[s] - profile.high(), profile.low() - implied[s]));
  }

  private void slowViews(int from, int to) {
    double[] range = of(View.RANGE);
    double[] gain = of(View.GAIN);
    for (int s = from; s < to; s++) {
      range[s] = ranges.endBeat(s, own.takeMean(s), relations[s].own());
      gain[s] = gains.endBeat(s, relations[s]);
      followOffset(s);
    }
  }

  private void followOffset(int s) {
    double left = residual.takeMean(s);
    if (Double.isNaN(left)) {
      of(View.OFFSET)[s] = of(View.DRIFT)[s] = of(View.GAIN)[s] = left;
      return;
    }
    double clipped = Slots.clip(left, CLIP * relations[s].spread());
    offset[s] += OFFSET_RATE * (clipped - offset[s]);
    drift[s] += DRIFT_RATE * (clipped - drift[s]);
    double trust = trust(s);
    of(View.OFFSET)[s] = offset[s] * trust;
    of(View.DRIFT)[s] = drift[s] * trust;
  }

  /** Gives a slot another relation, and leaves its views as they are. */
  void put(int s, Relation relation) {
    relations[s] = relation;
    terms.put(s, relation);
  }

  /** Gives a slot a newer relation of the same kind, after the row with these inputs. */
  void relate(int s, Relation newer, Inputs inputs) {
    put(s, newer);
    double now = newer.implied(inputs.trusted);
    if (Double.isNaN(now + implied[s])) {
      residual.restart(s);
    } else if (!newer.wanders()) {
      residual.shift(s, implied[s] - now);
    }
    implied[s] = now;
  }

  /** Makes a slot's slow views forget a step that has been undone. */
  void settle(int s) {
    offset[s] = drift[s] = 0;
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
