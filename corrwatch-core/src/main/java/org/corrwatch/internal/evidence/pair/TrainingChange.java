package org.corrwatch.internal.evidence.pair;

import java.util.ArrayList;
import java.util.List;
import org.corrwatch.internal.moves.PairHistory;

/** Looks for a lasting change inside the training batches, which would become a mixed normal. */
final class TrainingChange {
  private static final int BLOCK = 4;
  private static final int FEWEST_BEFORE = 8;

  /** Once one pair has shown the change, others share in it from this distance on. */
  private static final double SHARED = 3.5;

  /** The evidence, beyond the threshold, that a change of restless variables needs. */
  private static final double MARGIN = 12;

  private final ScaleScan scan;
  private final WindowLengths spans;
  private final int batches;

  private TrainingChange(ScaleScan scan) {
    this.scan = scan;
    this.spans = scan.spans;
    this.batches = (int) scan.moves.batches();
  }

  /** Learns the pairs of such a change from the batches before it, so that it then alarms. */
  static void mend(ScaleScan scan, double threshold) {
    new TrainingChange(scan).mend(threshold);
  }

  private void mend(double threshold) {
    List<FollowedPair> suspects = new ArrayList<>();
    double furthest = 0;
    int split = 0;
    double unrest = 1;
    for (FollowedPair pair : scan.followed.all) {
      // Two states in one training show as a wide band, or as much noise.
      if (pair.band.width() > 0.1 || pair.band.noise(1) > 1.05) {
        suspects.add(pair);
        PairHistory past = new PairHistory(pair.a, pair.b, false, 0, batches);
        for (int at = FEWEST_BEFORE; at <= batches - BLOCK; at += 1 + batches / 64) {
          double distance = distance(pair, past, at, furthest);
          if (distance > furthest) {
            furthest = distance;
            split = at;
            unrest = pair.unrest();
          }
        }
      }
    }

    double margin = MARGIN * Math.max(0.25, unrest);
    if (split == 0 || scan.odds.ofPair(furthest, false) < threshold + margin) {
      return;
    }
    for (FollowedPair pair : suspects) {
      if (distance(pair, new PairHistory(pair.a, pair.b, false, 0, batches), split, 0) > SHARED) {
        PairHistory before = new PairHistory(pair.a, pair.b, false, 0, split);
        pair.centre(before);
        pair.open(before, scan.crowd.shifts);
      }
    }
  }

  /**
   * Returns how far apart the two sides are, in errors that grow with how unsteady each is in
   * itself, less what the shift of all pairs explains. It is exact only if it is above a bound.
   */
  private double distance(FollowedPair pair, PairHistory past, int split, double bound) {
    int[] ends = {split, batches};
    int[] lengths = {split, batches - split};
    float[] z = {
      WindowLengths.z(past.r(split, split)), WindowLengths.z(past.r(batches, batches - split))
    };
    double variance = spans.variance(past.live(split, split));
    variance += spans.variance(past.live(batches, batches - split));
    if (Math.abs(z[1] - z[0]) / Math.sqrt(variance) <= bound) {
      return 0;
    }
    int window = spans.windowOf(BLOCK);
    double[] expected = new double[2];
    double squares = 0;
    int blocks = 0;
    for (int side = 0; side < 2; side++) {
      int count = lengths[side] / BLOCK;
      for (int block = 0; block < count; block++) {
        int end = ends[side] - block * BLOCK;
        expected[side] +=
            WindowLengths.z(scan.crowd.shifts.expected(pair.usual, end, window)) / count;
        squares +=
            Math.pow(WindowLengths.z(past.r(end, BLOCK)) - z[side], 2)
                / spans.variance(past.live(end, BLOCK));
      }
      blocks += count - 1;
    }
    double explained = Math.max(0, Math.signum(z[1] - z[0]) * (expected[1] - expected[0]));
    double unsteadiness = Math.max(1, squares / Math.max(1, blocks));
    return (Math.abs(z[1] - z[0]) - explained) / Math.sqrt(variance * unsteadiness);
  }
}
