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

  /** Works in the arrays of a state from this one on. */
  Ranges(double[][] state, int first) {
    centre = state[first];
    latest = state[first + 1];
    earlier = state[first + 2];
  }

  /** Takes a variable's mean in a beat, and returns the least of its three distances. */
  double endBeat(int s, double mean, Profile profile) {
    double distance =
        mean - (profile.wanders() || profile.idle() ? 0 : profile.centre()) - centre[s];
    double least = Math.min(distance, Math.min(latest[s], earlier[s]));
    double most = Math.max(distance, Math.max(latest[s], earlier[s]));
    if (!Double.isNaN(distance)) {
      earlier[s] = latest[s];
      latest[s] = distance;
      centre[s] += profile.wanders() ? CENTRE_RATE * distance : 0;
    }
    return profile.basis().share(Math.max(least, Math.min(0, most)));
  }

  /** Makes a level the centre of a variable that wanders. */
  void recentre(int s, double level) {
    centre[s] = level;
    latest[s] = 0;
  }
}
