package org.corrwatch.internal.evidence.level;

import java.util.Arrays;

/** Works out, for each slot, what its partners leave unexplained, and the views of that. */
final class Residuals {
  static final int ARRAYS = 4 + Gains.ARRAYS;

  /** The weights of a beat in the averages behind the slow views. */
  private static final double OFFSET_RATE = 1 / 2.0;

  private static final double DRIFT_RATE = 1.0 / 8;

  /** A variable's own move counts as at most so many residuals in a joint view, and the reverse. */
  private static final double MOST_OWN = 4;

  /**
   * A residual counts half where its partners imply a value this share of its range outside that.
   * Few real relations stay straight out there.
   */
  private static final double UNCHARTED = 0.1;

  private final Track track;
  private final double[][] views;
  private final Terms terms;
  private final Gains gains;
  private final double[] sum;
  private final double[] implied;
  private final double[] offset;
  private final double[] drift;

  /** What the latest residual counts for by itself. */
  private final double[] trust;

  /** Of its relation: the place of its input, the spread, and 1 if it wanders or else 0. */
  private final int[] places;

  private final double[] spreads;
  private final double[] wanders;

  /** 1 if its own steps are shares of a level that is implied, and else 0. */
  private final double[] proportional;

  /** The range in which what is implied is trusted. */
  private final double[] low;

  private final double[] high;

  /** Works in the arrays of a state from this one on, and writes to some of the views. */
  Residuals(double[][] state, int first, Track track, double[][] views) {
    this.track = track;
    this.views = views;
    sum = state[first];
    implied = state[first + 1];
    offset = state[first + 2];
    drift = state[first + 3];
    gains = new Gains(state, first + 4);
    terms = new Terms(sum.length);
    places = new int[sum.length];
    trust = new double[sum.length];
    spreads = new double[sum.length];
    wanders = new double[sum.length];
    proportional = new double[sum.length];
    low = new double[sum.length];
    high = new double[sum.length];
  }

  void put(int s, Relation relation) {
    Profile own = relation.own();
    terms.put(s, relation);
    gains.put(s, relation);
    places[s] = relation.basis().place(relation.variable());
    spreads[s] = relation.spread();
    wanders[s] = relation.wanders() ? 1 : 0;
    proportional[s] = own.basis() == Basis.GROWTH ? 1 - wanders[s] : 0;
    low[s] = own.wanders() ? Double.NEGATIVE_INFINITY : own.low();
    high[s] = own.wanders() ? Double.POSITIVE_INFINITY : own.high();
  }

  /** Writes some slots' residuals in the latest row. */
  void find(Inputs inputs, int from, int to, double[] left) {
    terms.imply(inputs.trusted, from, to, left);
    double[] given = inputs.given;
    for (int s = from; s < to; s++) {
      double input = given[places[s]];
      double now = left[s];
      if (wanders[s] > 0) {
        gains.add(s, input, now);
        left[s] = Views.accumulate(sum, s, input - now, spreads[s]);
      } else {
        gains.add(s, given[places[s] + Basis.MOVES.index], now - implied[s]);
        left[s] = input - now;
      }
      implied[s] = now;
    }
  }

  /** Gives the quick views, once the track has the residuals and the others their own steps. */
  void show(int from, int to, double[] spare) {
    double[] residual = views[View.RESIDUAL.index];
    double[] shift = views[View.SHIFT.index];
    System.arraycopy(track.median, from, residual, from, to - from);
    System.arraycopy(track.step, from, shift, from, to - from);
    System.arraycopy(track.step, from, views[View.JUMP.index], from, to - from);
    inUnits(views[View.STEP.index], spare, from, to);
    upset(spare, views[View.UPSET.index], from, to);
    Arrays.fill(trust, from, to, 1);
    for (int s = from; s < to; s++) {
      if ((implied[s] > high[s] || implied[s] < low[s]) && views[View.FROZEN.index][s] == 0) {
        double half = UNCHARTED * (high[s] - low[s]);
        trust[s] = half / (half + Math.max(implied[s] - high[s], low[s] - implied[s]));
        residual[s] *= trust[s];
        shift[s] *= trust[s];
      }
    }
  }

  private void inUnits(double[] steps, double[] sizes, int from, int to) {
    for (int s = from; s < to; s++) {
      sizes[s] = Math.abs(steps[s] * (proportional[s] * implied[s] + (1 - proportional[s])));
    }
  }

  private void upset(double[] steps, double[] upset, int from, int to) {
    for (int s = from; s < to; s++) {
      double size = Math.abs(wanders[s] * track.step[s] + (1 - wanders[s]) * track.median[s]);
      upset[s] = Math.sqrt(size * Math.min(MOST_OWN * size, steps[s]));
    }
  }

  /** Gives the slow views. */
  void endBeat(int from, int to, double[] means) {
    track.takeMeans(from, to, means);
    gains.endBeat(from, to, views[View.GAIN.index]);
    for (int first = from, end; first < to; first = end + 1) {
      end = Slots.nextNaN(means, first, to);
      if (first < end) {
        clip(means, first, end);
        follow(means, OFFSET_RATE, offset, views[View.OFFSET.index], first, end);
        follow(means, DRIFT_RATE, drift, views[View.DRIFT.index], first, end);
      }
      if (end < to) {
        views[View.OFFSET.index][end] = Double.NaN;
        views[View.DRIFT.index][end] = Double.NaN;
        views[View.GAIN.index][end] = Double.NaN;
      }
    }
  }

  private void clip(double[] means, int from, int to) {
    for (int s = from; s < to; s++) {
      double most = Views.CLIP * spreads[s];
      means[s] = Math.max(-most, Math.min(most, means[s]));
    }
  }

  private void follow(
      double[] means, double rate, double[] averages, double[] view, int from, int to) {
    for (int s = from; s < to; s++) {
      averages[s] += rate * (means[s] - averages[s]);
      view[s] = averages[s] * trust[s];
    }
  }

  /** Lets a slot's residual follow on from its past, now that a newer relation implies this. */
  void relate(int s, double now) {
    if (Double.isNaN(now + implied[s])) {
      track.restart(s);
    } else if (wanders[s] == 0) {
      track.shift(s, implied[s] - now);
    }
    implied[s] = now;
  }

  void settle(int s) {
    offset[s] = drift[s] = 0;
  }
}
