package org.corrwatch.internal.evidence.level;

/** Follows, for each slot, how much further a variable moves than its partners imply. */
final class Gains {
  static final int ARRAYS = 5;

  /** The weights of a beat in the gain, and in the usual size of the moves. */
  private static final double RATE = 1.0 / 16;

  private static final double SIZE_RATE = 1.0 / 8;

  /** The weight of a row in the agreement. */
  private static final double AGREEMENT_RATE = RATE / Views.BEAT;

  /**
   * A rise of the gain counts in full while so many more of the moves go with the implied ones than
   * against.
   */
  private static final double AGREEING = 0.45;

  /** A sensor that keeps so many times its usual pace is not damped, whatever its partners do. */
  private static final double BRISK = 1.5;

  /** The sums of the sizes of its moves in this beat, and of the implied ones. */
  private final double[] moved;

  private final double[] movedImplied;
  private final double[] usualMoves;
  private final double[] agreement;
  private final double[] gain;

  /** Of its relation: the usual ratio of the moves, and the most that a beat is due to move. */
  private final double[] ratios;

  private final double[] mostDue;

  /** Works in the arrays of a state from this one on. */
  Gains(double[][] state, int first) {
    moved = state[first];
    movedImplied = state[first + 1];
    usualMoves = state[first + 2];
    agreement = state[first + 3];
    gain = state[first + 4];
    ratios = new double[gain.length];
    mostDue = new double[gain.length];
  }

  void put(int s, Relation relation) {
    Profile own = relation.own();
    ratios[s] = relation.gain();
    mostDue[s] =
        relation.ofPrice()
            ? Double.MAX_VALUE
            : BRISK * Views.BEAT * own.pace() / relation.basis().unit(own.centre());
  }

  void add(int s, double move, double impliedMove) {
    double product = move * impliedMove;
    if (!Double.isNaN(product)) {
      moved[s] += Math.abs(move);
      movedImplied[s] += Math.abs(impliedMove);
      double agrees = product == 0 ? 0 : Math.copySign(1, product);
      agreement[s] += AGREEMENT_RATE * (agrees - agreement[s]);
    }
  }

  /** Ends a beat, and writes some slots' gains, from −1 to 1, against their usual ratios. */
  void endBeat(int from, int to, double[] gains) {
    findDue(from, to, gains);
    for (int s = from; s < to; s++) {
      double both = moved[s] + gains[s];
      if (both > 0) {
        // Small moves tell less than usual ones, and large ones no more.
        double usual = usualMoves[s];
        gain[s] += RATE * ((moved[s] - gains[s]) / Math.max(both, usual) - gain[s]);
        usualMoves[s] +=
            SIZE_RATE
                * ((usual > 0 && both > Views.CLIP * usual ? Views.CLIP * usual : both) - usual);
      }
      moved[s] = movedImplied[s] = 0;
    }
    temper(from, to, gains);
  }

  private void findDue(int from, int to, double[] due) {
    for (int s = from; s < to; s++) {
      due[s] = Math.min(ratios[s] * movedImplied[s], Math.max(moved[s], mostDue[s]));
    }
  }

  private void temper(int from, int to, double[] gains) {
    for (int s = from; s < to; s++) {
      gains[s] = Math.min(gain[s], gain[s] * Math.max(0, Math.min(1, agreement[s] / AGREEING)));
    }
  }
}
