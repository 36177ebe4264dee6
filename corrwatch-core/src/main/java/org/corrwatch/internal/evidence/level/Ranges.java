package org.corrwatch.internal.evidence.level;

/** Follows, for each slot, how far a variable has stayed from its centre for three beats. */
final class Ranges {
  static final int ARRAYS = 3;

  /** The weight of a beat in the centre of a level that wanders. With less, a trend hides more. */
  private static final double CENTRE_RATE = 1.0 / 64;

  private final double[] centre;

  /** The distances in the latest beat, and in the one before. */
  final double[] latest;

  private final double[] earlier;

  /** Of its profile: what its centre is counted from, and its basis. */
  private final double[] origins;

  private final Basis[] bases;

  /** Works in the arrays of a state from this one on. */
  Ranges(double[][] state, int first) {
    centre = state[first];
    latest = state[first + 1];
    earlier = state[first + 2];
    origins = new double[centre.length];
    bases = new Basis[centre.length];
  }

  void put(int s, Profile profile) {
    origins[s] = profile.wanders() || profile.idle() ? 0 : profile.centre();
    bases[s] = profile.basis();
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
        }
      }
    }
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
