package org.corrwatch.internal.departure;

import java.io.IOException;
import java.util.Arrays;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/**
 * The limit of a score, from the score's peaks in the latest blocks of rows. Above their upper
 * quantile u, which a share q of them pass, the tail is taken as Pareto with Hill's index ξ, so a
 * block passes {@code u · (q / α)^ξ} with chance α.
 */
final class ScoreLimit {
  private static final int MOST_BLOCKS = 512;

  private final double chance;

  /** The peaks' logarithms, newest first, and the same rising. */
  private float[] peaks = new float[0];

  private float[] sorted = new float[0];
  private double open;
  private double limit = Double.POSITIVE_INFINITY;

  /** The score comes raised to this power, which spares a root in every row. */
  private final int power;

  /** Makes a limit that is passed about once in so many rows. */
  ScoreLimit(double rows, int power) {
    chance = ResidualRecord.BLOCK / rows;
    this.power = power;
  }

  int variables;
  private double raised = Double.POSITIVE_INFINITY;

  double limit() {
    return limit;
  }

  boolean isPassedBy(double raisedScore) {
    return raisedScore > raised;
  }

  void add(double raisedScore) {
    open = Math.max(open, raisedScore);
  }

  void dropBlock() {
    open = 0;
  }

  void closeBlock() {
    float peak = logarithm(open);
    int n = peaks.length;
    if (n < K.smem) {
      peaks = Arrays.copyOf(peaks, n + 1);
      sorted = Arrays.copyOf(sorted, ++n);
    } else {
      int oldest = Arrays.binarySearch(sorted, peaks[n - 1]);
      System.arraycopy(sorted, oldest + 1, sorted, oldest, n - 1 - oldest);
    }
    System.arraycopy(peaks, 0, peaks, 1, n - 1);
    peaks[0] = peak;
    int place = Arrays.binarySearch(sorted, 0, n - 1, peak);
    place = place < 0 ? -place - 1 : place;
    System.arraycopy(sorted, place, sorted, place + 1, n - 1 - place);
    sorted[place] = peak;
    open = 0;
    fit();
  }

  private float logarithm(double raisedScore) {
    return (float) Math.max(StrictMath.log(K.screen), StrictMath.log(raisedScore) / power);
  }

  /** Starts again from these peaks. */
  void start(double[] newestFirst) {
    peaks = new float[newestFirst.length];
    for (int i = 0; i < peaks.length; i++) {
      peaks[i] = logarithm(newestFirst[i]);
    }
    open = 0;
    sort();
  }

  private void sort() {
    sorted = peaks.clone();
    Arrays.sort(sorted);
    fit();
  }

  private void fit() {
    int n = sorted.length;
    if (n == 0) {
      return;
    }
    int above = (int) (K.share * n);
    double u = sorted[n - 1 - above];
    double sum = K.n0 * K.x0;
    for (int i = n - above; i < n; i++) {
      sum += Math.min(1, sorted[i] - u);
    }
    double index = Math.max(K.lo, Math.min(power > 1 ? K.capj : K.cap, sum / (above + K.n0)));
    double share = (above + 1.0) / (n + 1);
    double caution = 1 + Math.min(K.earlyj, K.early * variables) / (n * ResidualRecord.BLOCK);
    limit = StrictMath.exp(u + index * StrictMath.log(share / chance)) * caution;
    raised = StrictMath.pow(limit, power);
  }

  void write(StoredOutput out) throws IOException {
    out.writeInt(peaks.length);
    out.writeFloats(peaks);
    out.writeDouble(open);
  }

  void read(StoredInput in) throws IOException {
    peaks = in.readFloats(in.readCount(MOST_BLOCKS));
    sort();
    open = in.readDouble();
  }
}
