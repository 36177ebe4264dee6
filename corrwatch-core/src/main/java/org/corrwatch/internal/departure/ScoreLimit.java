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

  /** Newest first. */
  private float[] peaks = new float[0];

  private double open;
  private double limit = Double.POSITIVE_INFINITY;

  /** Makes a limit that is passed about once in so many rows. */
  ScoreLimit(double rows) {
    chance = ResidualRecord.BLOCK / rows;
  }

  double limit() {
    return limit;
  }

  void add(double score) {
    open = Math.max(open, score);
  }

  void dropBlock() {
    open = 0;
  }

  void closeBlock() {
    float[] more = new float[(int) Math.min(K.smem, peaks.length + 1)];
    System.arraycopy(peaks, 0, more, 1, more.length - 1);
    more[0] = (float) Math.min(open, Float.MAX_VALUE);
    start(more);
  }

  /** Starts again from these peaks. */
  void start(float[] newestFirst) {
    peaks = newestFirst;
    open = 0;
    int n = peaks.length;
    if (n == 0) {
      limit = Double.POSITIVE_INFINITY;
      return;
    }
    float[] sorted = peaks.clone();
    Arrays.sort(sorted);
    int above = (int) (K.share * n);
    double u = Math.max(K.screen, sorted[n - 1 - above]);
    double sum = K.n0 * K.x0;
    for (int i = n - above; i < n; i++) {
      sum += StrictMath.log(Math.max(1, Math.min(3, sorted[i] / u)));
    }
    double index = Math.max(K.lo, Math.min(K.cap, sum / (above + K.n0)));
    double share = (above + 1.0) / (n + 1);
    limit = u * StrictMath.pow(share / chance, index) * (1 + K.early / (n * ResidualRecord.BLOCK));
  }

  void write(StoredOutput out) throws IOException {
    out.writeInt(peaks.length);
    out.writeFloats(peaks);
    out.writeDouble(open);
  }

  void read(StoredInput in) throws IOException {
    start(in.readFloats(in.readCount(MOST_BLOCKS)));
    open = in.readDouble();
  }
}
