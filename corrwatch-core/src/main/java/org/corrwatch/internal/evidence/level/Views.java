package org.corrwatch.internal.evidence.level;

import java.util.Arrays;
import java.util.stream.Stream;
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
  private static final double GAIN_RATE = 1.0 / 16;

  private static final double AGREEMENT_RATE = GAIN_RATE / BEAT;

  /**
   * A rise of the gain counts in full while so many more of the moves go with the implied ones than
   * against.
   */
  private static final double AGREEING = 0.45;

  /** And in the centre of a level that wanders. With less, a trend would hide more. */
  private static final double CENTRE_RATE = 1.0 / 64;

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

  private static final int OWN_ARRAYS = 13;
  private static final int VIEWS = View.ALL.size();

  final Relation[] relations;

  /** The variable itself, and its residual. What wanders is the sum of its inputs. */
  final Track own;

  final Track residual;

  /** By view and slot, NaN where nothing can be seen. */
  final double[][] values;

  /** The largest sizes since they were last cleared. */
  final double[][] peaks;

  private final double[][] state;
  private final double[] ownSum;
  private final double[] residualSum;
  private final double[] implied;
  private final double[] moved;
  private final double[] movedImplied;
  private final double[] ownCentre;

  private final double[] lastBeat;
  private final double[] earlierBeat;
  private final double[] offset;
  private final double[] drift;
  private final double[] gain;
  private final double[] agreement;
  private final double[] usualMoves;

  Views(Relation[] relations) {
    this(relations, new double[OWN_ARRAYS + 2 * Track.ARRAYS + 2 * VIEWS][relations.length]);
  }

  private Views(Relation[] relations, double[][] state) {
    this.relations = relations;
    this.state = state;
    ownSum = state[0];
    residualSum = state[1];
    implied = state[2];
    moved = state[3];
    movedImplied = state[4];
    ownCentre = state[5];

    lastBeat = state[7];
    earlierBeat = state[8];
    offset = state[9];
    drift = state[10];
    gain = state[11];
    agreement = state[12];
    usualMoves = state[6];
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
    for (int s = from; s < to; s++) {
      followOwn(s, inputs);
    }
    for (int s = from; s < to; s++) {
      followResidual(s, inputs);
    }
    quickViews(from, to);
    if (inputs.unsettled()) {
      Stream.of(View.RESIDUAL, View.SHIFT, View.JUMP)
          .forEach(view -> Arrays.fill(of(view), from, to, Double.NaN));
    }
    if (inputs.switching()) {
      View.QUICK.forEach(view -> Arrays.fill(of(view), from, to, Double.NaN));
    }
    for (int s = from; endsBeat(row) && s < to; s++) {
      slowViews(s);
    }
    for (int v = 0; v < (endsBeat(row) ? VIEWS : View.QUICK.size()); v++) {
      double[] value = values[v];
      double[] peak = peaks[v];
      for (int s = from; s < to; s++) {
        double size = Math.abs(value[s]);
        if (size > peak[s]) {
          peak[s] = size;
        }
      }
    }
  }

  private void followOwn(int s, Inputs inputs) {
    Profile profile = relations[s].own();
    int j = relations[s].variable();
    double input = inputs.given[profile.basis().place(j)];
    if (profile.wanders()) {
      input = accumulate(ownSum, s, input - profile.trend(), profile.grain());
    } else if (profile.idle()) {
      input = Math.abs(Math.signum(input - profile.centre()));
    }
    own.add(s, input, profile.patience());
    double move = inputs.given[Basis.MOVES.place(j)];
    if (move == 0 && !profile.rests(inputs.given[Basis.LEVELS.place(j)])) {
      of(View.FROZEN)[s]++;
    } else if (!Double.isNaN(move)) {
      of(View.FROZEN)[s] = 0;
    }
    if (inputs.blanks[j] == 0) {
      of(View.BLANK)[s] = 0;
    } else if (inputs.missed.test(j)) {
      of(View.BLANK)[s]++;
    }
  }

  private static double accumulate(double[] sums, int s, double move, double usual) {
    return Double.isNaN(move) ? move : (sums[s] += clip(move, WILDEST * usual));
  }

  private static double clip(double value, double most) {
    return value > most ? most : value < -most ? -most : value;
  }

  private void followResidual(int s, Inputs inputs) {
    Relation relation = relations[s];
    int j = relation.variable();
    double input = inputs.given[relation.basis().place(j)];
    double now = relation.implied(inputs.trusted);
    boolean wanders = relation.wanders();
    double left =
        wanders ? accumulate(residualSum, s, input - now, relation.spread()) : input - now;
    residual.add(s, left, relation.own().patience());
    double move = wanders ? input : inputs.given[Basis.MOVES.place(j)];
    double impliedMove = wanders ? now : now - implied[s];
    if (!Double.isNaN(move + impliedMove)) {
      moved[s] += Math.abs(move);
      movedImplied[s] += Math.abs(impliedMove);
      agreement[s] += AGREEMENT_RATE * (Math.signum(move * impliedMove) - agreement[s]);
    }
    implied[s] = now;
  }

  private void quickViews(int from, int to) {
    System.arraycopy(residual.median, from, of(View.RESIDUAL), from, to - from);
    System.arraycopy(residual.step, from, of(View.SHIFT), from, to - from);
    System.arraycopy(residual.step, from, of(View.JUMP), from, to - from);
    System.arraycopy(own.step, from, of(View.STEP), from, to - from);
    System.arraycopy(own.spike, from, of(View.SPIKE), from, to - from);
    double[] upset = of(View.UPSET);
    for (int s = from; s < to; s++) {
      boolean wanders = relations[s].wanders();
      double unit = wanders ? 1 : relations[s].own().basis().unit(implied[s]);
      double size = Math.abs(wanders ? residual.step[s] : residual.median[s]);
      upset[s] = Math.sqrt(size * Math.min(MOST_OWN * size, unit * Math.abs(own.step[s])));
      double trust = trust(s);
      of(View.RESIDUAL)[s] *= trust;
      of(View.SHIFT)[s] *= trust;
    }
  }

  /** Returns what a slot's residual counts for by itself. */
  private double trust(int s) {
    Profile profile = relations[s].own();
    double beyond = Math.max(implied[s] - profile.high(), profile.low() - implied[s]);
    double half = UNCHARTED * (profile.high() - profile.low());
    return beyond > 0 && of(View.FROZEN)[s] == 0 && !profile.wanders() && !relations[s].wanders()
        ? half / (half + beyond)
        : 1;
  }

  private void slowViews(int s) {
    Relation relation = relations[s];
    Profile profile = relation.own();
    double level = own.takeMean(s) - (profile.wanders() || profile.idle() ? 0 : profile.centre());
    double distance = level - ownCentre[s];
    double least = Math.min(distance, Math.min(lastBeat[s], earlierBeat[s]));
    double most = Math.max(distance, Math.max(lastBeat[s], earlierBeat[s]));
    of(View.RANGE)[s] = profile.basis().share(Slots.median(least, 0, most));
    double left = residual.takeMean(s);
    if (!Double.isNaN(level)) {
      earlierBeat[s] = lastBeat[s];
      lastBeat[s] = distance;
      ownCentre[s] += profile.wanders() ? CENTRE_RATE * distance : 0;
    }
    if (!Double.isNaN(left)) {
      double clipped = clip(left, CLIP * relation.spread());
      offset[s] += OFFSET_RATE * (clipped - offset[s]);
      drift[s] += DRIFT_RATE * (clipped - drift[s]);
    }
    double due = relation.gain() * movedImplied[s];
    if (moved[s] + due > 0) {
      // Small moves tell less than usual ones, and large ones no more.
      double both = moved[s] + due;
      gain[s] += GAIN_RATE * ((moved[s] - due) / Math.max(both, usualMoves[s]) - gain[s]);
      usualMoves[s] +=
          DRIFT_RATE
              * (Math.min(both, usualMoves[s] > 0 ? CLIP * usualMoves[s] : both) - usualMoves[s]);
    }
    moved[s] = movedImplied[s] = 0;
    double seen = 0 * left;
    of(View.OFFSET)[s] = offset[s] * trust(s) + seen;
    of(View.DRIFT)[s] = drift[s] * trust(s) + seen;
    of(View.GAIN)[s] =
        gain[s] * (gain[s] < 0 ? 1 : Math.max(0, Math.min(1, agreement[s] / AGREEING))) + seen;
  }

  /** Returns how far a slot lay from its centre in the latest beat, as it is read. */
  double distance(int s) {
    return lastBeat[s];
  }

  /** Gives a slot a newer relation of the same kind, after the row with these inputs. */
  void relate(int s, Relation newer, Inputs inputs) {
    relations[s] = newer;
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
      ownCentre[s] = own.median[s];
      lastBeat[s] = 0;
    }
  }

  /** Puts a slot of other views in the place of one of these. */
  void copy(int s, Views other, int otherSlot) {
    relations[s] = other.relations[otherSlot];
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
