package org.corrwatch.past;

import static org.corrwatch.past.PastMoves.BATCH;

import java.util.Arrays;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.past.PairSuspects.Ends;

/**
 * Some pairs' correlations in each block of a history, as Fisher's z, and one more track for the
 * mean of the first so many. A track's noise is measured between neighbouring blocks, so that heavy
 * tails and bursts are allowed for.
 */
final class PairTracks {
  /** The fewest blocks on each side of a cut. */
  static final int FEWEST_BLOCKS = 3;

  /** A block is one batch, or as many as keep the blocks below this. */
  private static final int MOST_BLOCKS = 2000;

  /** Bounds z. At 0.98, close pairs are cut for slight changes, such as from 0.88 to 0.98. */
  private static final double SHRINK = 0.9;

  final List<Ends> pairs;
  final int blocks;

  private final PastMoves moves;
  private final int rowsEach;

  /** By block and track, the sum over the blocks before it, and how many of those have a z. */
  private final float[][] sums;

  private final short[][] counts;
  private final double[] leastNoise;

  /** Follows pairs, of which the first {@code sample} stand for all. */
  PairTracks(PastMoves moves, List<Ends> pairs, int sample, Workers workers) {
    this.moves = moves;
    this.pairs = pairs;
    int batches = (moves.end - moves.start) / BATCH;
    rowsEach = (batches + MOST_BLOCKS - 1) / MOST_BLOCKS * BATCH;
    blocks = batches * BATCH / rowsEach;
    float[][] tracks = new float[pairs.size() + 1][];
    workers.forEach(pairs.size(), k -> tracks[k] = track(pairs.get(k)));
    tracks[pairs.size()] = new float[blocks];
    for (int block = 0; block < blocks; block++) {
      float sum = 0;
      int known = 0;
      for (int k = 0; k < sample; k++) {
        sum += Float.isNaN(tracks[k][block]) ? 0 : tracks[k][block];
        known += Float.isNaN(tracks[k][block]) ? 0 : 1;
      }
      tracks[pairs.size()][block] = sum / known;
    }
    sums = new float[blocks + 1][tracks.length];
    counts = new short[blocks + 1][tracks.length];
    for (int block = 0; block < blocks; block++) {
      for (int k = 0; k < tracks.length; k++) {
        boolean known = !Float.isNaN(tracks[k][block]);
        sums[block + 1][k] = sums[block][k] + (known ? tracks[k][block] : 0);
        counts[block + 1][k] = (short) (counts[block][k] + (known ? 1 : 0));
      }
    }
    leastNoise = new double[tracks.length];
    double[] own = noise(0, blocks);
    // No pair is taken to be calmer than the typical one, or than Gaussian rows would make it.
    double gaussian = 1 / (rowsEach * (BATCH - 1.0) / BATCH - 1.5);
    double typical =
        Math.max(gaussian, Arrays.stream(own, 0, sample).sorted().toArray()[(sample - 1) / 2]);
    Arrays.setAll(
        leastNoise, k -> Math.max(own[k], k < pairs.size() ? typical : gaussian / sample));
  }

  static double fisher(double r) {
    return StrictMath.log((1 + SHRINK * r) / (1 - SHRINK * r)) / (2 * SHRINK);
  }

  /** Returns a block's first row, from 0. */
  int row(int block) {
    return moves.end - (blocks - block) * rowsEach;
  }

  /** Returns the z of each block less their mean, and NaN where the two share too few moves. */
  private float[] track(Ends pair) {
    float[] x = moves.of(pair.a());
    float[] y = moves.of(pair.b());
    float[] track = new float[blocks];
    double total = 0;
    int known = 0;
    for (int block = 0; block < blocks; block++) {
      float xy = 0;
      float xx = 0;
      float yy = 0;
      int shared = 0;
      for (int t = row(block) - moves.start, end = t + rowsEach; t < end; t++) {
        if (x[t] * y[t] != 0) {
          xy += x[t] * y[t];
          xx += x[t] * x[t];
          yy += y[t] * y[t];
          shared++;
        }
      }
      track[block] = 2 * shared < rowsEach ? Float.NaN : (float) fisher(xy / Math.sqrt(xx * yy));
      total += Float.isNaN(track[block]) ? 0 : track[block];
      known += Float.isNaN(track[block]) ? 0 : 1;
    }
    for (int block = 0; block < blocks; block++) {
      track[block] -= (float) (total / known);
    }
    return track;
  }

  /**
   * Returns each track's variance in some blocks. It is no less than in the whole history, but may
   * be more: once a market moves all variables, their mean correlation wavers far more than before.
   */
  double[] noise(int from, int to) {
    double[] squares = new double[leastNoise.length];
    int[] known = new int[squares.length];
    double[] differences = new double[squares.length];
    double[] ones = new double[squares.length];
    Arrays.fill(ones, 1);
    for (int cut = from + 1; cut < to; cut++) {
      differences(cut - 1, cut, cut + 1, 1, ones, differences);
      for (int k = 0; k < squares.length; k++) {
        squares[k] += differences[k] * differences[k];
        known[k] += differences[k] != 0 ? 1 : 0;
      }
    }
    Arrays.setAll(squares, k -> Math.max(leastNoise[k], squares[k] / Math.max(1, known[k])));
    return squares;
  }

  /**
   * Writes, for each track, the difference of its means after and before a cut in standard errors,
   * or 0 if it has fewer than {@code fewest} blocks on a side.
   */
  void differences(int from, int cut, int to, int fewest, double[] noise, double[] into) {
    for (int k = 0; k < into.length; k++) {
      double before = counts[cut][k] - counts[from][k];
      double after = counts[to][k] - counts[cut][k];
      double gap = (sums[to][k] - sums[cut][k]) * before - (sums[cut][k] - sums[from][k]) * after;
      into[k] =
          before < fewest || after < fewest
              ? 0
              : gap / Math.sqrt(before * after * (before + after) * noise[k]);
    }
  }
}
