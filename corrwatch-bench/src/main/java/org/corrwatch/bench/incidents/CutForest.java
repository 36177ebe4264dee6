package org.corrwatch.bench.incidents;

import com.amazon.randomcutforest.RandomCutForest;
import java.util.Arrays;
import java.util.List;
import org.corrwatch.bench.incidents.ControlCharts.Point;

/** Random Cut Forest's anomaly scores, with 30 trees of 256 points and shingles of four rows. */
public final class CutForest {
  private static final int TREES = 30;
  private static final int POINTS = 256;
  private static final int SHINGLE = 4;
  private static final int BLOCK = 64;
  private static final int BLOCKS = 64;

  private final RandomCutForest forest;

  public CutForest(int variables) {
    forest =
        RandomCutForest.builder()
            .dimensions(SHINGLE * variables)
            .shingleSize(SHINGLE)
            .internalShinglingEnabled(true)
            .numberOfTrees(TREES)
            .sampleSize(POINTS)
            .randomSeed(1)
            .build();
  }

  /** Returns a row's score, and learns from it. */
  public double add(double[] row) {
    float[] point = new float[row.length];
    for (int j = 0; j < point.length; j++) {
      point[j] = (float) row[j];
    }
    double score = forest.getAnomalyScore(point);
    forest.update(point);
    return score;
  }

  /** Returns each row's score. The forest is not asked which variable is to blame. */
  static double[] scores(List<double[]> rows) {
    return rows.stream().mapToDouble(new CutForest(rows.get(0).length)::add).toArray();
  }

  /** Returns the scores after training, as they are or over the 90th percentile of recent peaks. */
  static Point[] chart(double[] scores, int train, boolean relative) {
    double[] peaks = new double[scores.length / BLOCK + 1];
    Point[] points = new Point[scores.length];
    double unit = 1;
    for (int t = 0; t < scores.length; t++) {
      int block = t / BLOCK;
      if (relative && t % BLOCK == 0 && block > 1) {
        double[] recent = Arrays.copyOfRange(peaks, Math.max(0, block - BLOCKS), block - 1);
        Arrays.sort(recent);
        unit = Math.max(1e-9, recent[(recent.length - 1) * 9 / 10]);
      }
      peaks[block] = Math.max(peaks[block], scores[t]);
      points[t] = new Point(t < train ? 0 : scores[t] / unit, 0);
    }
    return points;
  }
}
