package org.corrwatch.internal.evidence.level;

/** Follows, for each slot, how far a variable has stayed from its centre for three beats. */
final class Ranges {
  static final int ARRAYS = 3;

  /** The weight of a beat in the centre of a level that wanders. With less, a trend hides more. */
  private static final double CENTRE_RATE = 1.0 / 64;

  /** A range is well above nothing if its low end is so many mean moves. */
  private static final double CLEAR = 2;

  /** A fall below it counts as at most so many times as far. */
  private static final double DEEPEST = 10;

  private final double[] centre;

  /** The distances in the latest beat, and in the one before. */
  final double[] latest;

  private final double[] earlier;

  /** Of its profile: what its centre is counted from, and its basis. */
  private final double[] origins;

  private final Basis[] bases;

  /** The distance of the low end of its range, if that is well above nothing, or else NaN. */
  private final double[] lows;

  /** Works in the arrays of a state from this one on. */
  Ranges(double[][] state, int first) {
    centre = state[first];
    latest = state[first + 1];
    earlier = state[first + 2];
    origins = new double[centre.length];
    lows = new double[centre.length];
    bases = new Basis[centre.length];
  }

  void put(int s, Profile profile) {
    origins[s] = profile.wanders() || profile.idle() ? 0 : profile.centre();
    bases[s] = profile.basis();
    boolean clear = !profile.idle() && profile.low() > CLEAR * profile.pace();
    lows[s] = clear ? profile.low() - profile.centre() : Double.NaN;
  }

  /** Uses up some slots' means in a beat, and writes the least of each one's three distances. */
  void endBeat(double[] means, int from, int to, double[] ranges) {
    subtractCentres(means, from, to);
    least(means, from, to, ranges);
    for (int s = from; s < to; s++) {
      double distance = means[s];
      if (!Double.isNaN(distance)) {
        earlier[s] = latest[s];
        latest[s] = distance;
        if (bases[s] != Basis.LEVELS) {
          centre[s] += CENTRE_RATE * distance;
          ranges[s] = bases[s].share(ranges[s]);
        } else if (ranges[s] < lows[s]) {
          ranges[s] = Math.min(ranges[s], fallen(s, ranges[s]));
        }
      }
    }
  }

  /**
   * Returns a fall in proportion, so that no traffic is far from the least, however wide the range.
   */
  private double fallen(int s, double distance) {
    double low = origins[s] + lows[s];
    return lows[s] * low / Math.max(origins[s] + distance, low / DEEPEST);
  }

  private void subtractCentres(double[] means, int from, int to) {
    for (int s = from; s < to; s++) {
      means[s] = means[s] - origins[s] - centre[s];
    }
  }

  private void least(double[] distances, int from, int to, double[] ranges) {
    for (int s = from; s < to; s++) {
      double least = Math.min(distances[s], Math.min(latest[s], earlier[s]));
      double most = Math.max(distances[s], Math.max(latest[s], earlier[s]));
      ranges[s] = Math.max(least, Math.min(0, most));
    }
  }

  /** Makes a level the centre of a variable that wanders. */
  void recentre(int s, double level) {
    centre[s] = level;
    latest[s] = 0;
  }
}
