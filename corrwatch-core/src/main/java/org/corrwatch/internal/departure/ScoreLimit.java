package org.corrwatch.internal.departure;

import static org.corrwatch.internal.departure.DepartureConstants.BLOCK;
import static org.corrwatch.internal.departure.DepartureConstants.BLOCKS;
import static org.corrwatch.internal.departure.DepartureConstants.CAUTION_A_VARIABLE;
import static org.corrwatch.internal.departure.DepartureConstants.INDEX_MEMORY;
import static org.corrwatch.internal.departure.DepartureConstants.LEAST_INDEX;
import static org.corrwatch.internal.departure.DepartureConstants.LEAST_SCORE;
import static org.corrwatch.internal.departure.DepartureConstants.MOST_CAUTION;
import static org.corrwatch.internal.departure.DepartureConstants.NORMAL_INDEX;
import static org.corrwatch.internal.departure.DepartureConstants.PRIOR_PEAKS;

import java.io.IOException;
import java.util.Arrays;
import org.corrwatch.internal.state.StoredInput;
import org.corrwatch.internal.state.StoredOutput;

/**
 * The limit of a score, from the score's peaks in the latest blocks of rows. Above their upper
 * quantile u, which a share q of them pass, the tail is taken as Pareto with Hill's index ξ, so a
 * block passes {@code u · (q / α)^ξ} with chance α.
 */
final class ScoreLimit {
  private final double chance;

  /** The score comes raised to this power, which spares a root in every row. */
  private final int power;

  private final double tail;
  private final double mostIndex;

  /** The peaks' logarithms, newest first. */
  private float[] peaks = new float[0];

  private double open;

  /** The excesses over u of the peaks that are no longer kept, and how many they count for. */
  private double oldExcess;

  private double oldCount;
  private double caution;
  private double logQuantile;
  private double limit = Double.POSITIVE_INFINITY;
  private double raised = Double.POSITIVE_INFINITY;

  /** Makes a limit that is passed about once in so many rows, from this share of the peaks. */
  ScoreLimit(double rows, int power, double tail, double mostIndex) {
    chance = BLOCK / rows;
    this.power = power;
    this.tail = tail;
    this.mostIndex = mostIndex;
  }

  double limit() {
    return limit;
  }

  boolean isPassedBy(double raisedScore) {
    return raisedScore > raised;
  }

  void add(double raisedScore) {
    open = Math.max(open, raisedScore);
  }

  void closeBlock(boolean learn) {
    if (learn) {
      if (peaks.length < BLOCKS) {
        peaks = Arrays.copyOf(peaks, peaks.length + 1);
      } else if (peaks[BLOCKS - 1] > logQuantile) {
        oldExcess += excess(peaks[BLOCKS - 1]) - oldExcess / INDEX_MEMORY;
        oldCount += 1 - oldCount / INDEX_MEMORY;
      }
      System.arraycopy(peaks, 0, peaks, 1, peaks.length - 1);
      peaks[0] = logarithm(open);
      fit();
    }
    open = 0;
  }

  private float logarithm(double raisedScore) {
    double logarithm = StrictMath.log(Math.min(raisedScore, Double.MAX_VALUE)) / power;
    return (float) Math.max(StrictMath.log(LEAST_SCORE), logarithm);
  }

  /** One incident, however large, counts as a peak e times the quantile. */
  private double excess(float peak) {
    return Math.min(1, peak - logQuantile);
  }

  /** Starts again from these peaks of so many variables, and a first guess at the index. */
  void start(double[] newestFirst, double index, int variables) {
    peaks = new float[newestFirst.length];
    for (int i = 0; i < peaks.length; i++) {
      peaks[i] = logarithm(newestFirst[i]);
    }
    open = 0;
    oldExcess = PRIOR_PEAKS * index;
    oldCount = PRIOR_PEAKS;
    double heavy = Math.max(1, index / NORMAL_INDEX);
    caution = Math.min(MOST_CAUTION, CAUTION_A_VARIABLE * variables * heavy * heavy);
    fit();
  }

  private void fit() {
    int n = peaks.length;
    if (n == 0) {
      return;
    }
    float[] sorted = peaks.clone();
    Arrays.sort(sorted);
    int above = (int) (tail * n);
    logQuantile = sorted[n - 1 - above];
    double sum = oldExcess;
    for (int i = n - above; i < n; i++) {
      sum += excess(sorted[i]);
    }
    double index = Math.max(LEAST_INDEX, Math.min(mostIndex, sum / (above + oldCount)));
    double share = (above + 1.0) / (n + 1);
    limit = StrictMath.exp(logQuantile + index * StrictMath.log(share / chance));
    limit *= 1 + caution / (n * BLOCK);
    raised = StrictMath.pow(limit, power);
  }

  void write(StoredOutput out) throws IOException {
    out.writeInt(peaks.length);
    out.writeFloats(peaks);
    out.writeDoubles(new double[] {open, oldExcess, oldCount, caution});
  }

  void read(StoredInput in) throws IOException {
    peaks = in.readFloats(in.readCount(BLOCKS));
    open = in.readDouble();
    oldExcess = in.readDouble();
    oldCount = in.readDouble();
    caution = in.readDouble();
    fit();
  }
}
