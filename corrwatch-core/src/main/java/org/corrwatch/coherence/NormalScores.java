package org.corrwatch.coherence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Makes the {@link NullLaw} hold for variables that are not Gaussian, such as returns with heavy
 * tails, or counts.
 *
 * <p>Such a variable's values in a batch are replaced by a seeded Gaussian sample, put in the same
 * order, with ties broken at random. If its rows are independent and alike, every order is equally
 * likely, so the result is exactly a Gaussian sample, for any number of rows. Other variables are
 * left as they are. The choice rests on the kurtosis in the batches so far and on ties, neither of
 * which depends on the order.
 */
public final class NormalScores {
  /** The standard errors of kurtosis beyond which no variable is taken as Gaussian. */
  private static final double ALL_TOGETHER = 4;

  /** The same for one variable. The kurtosis of one has a long tail, and there may be thousands. */
  private static final double ONE_ALONE = 10;

  /** A long sample of rounded values has many ties too, but more values, and does no harm. */
  private static final int FEW_VALUES = 10;

  private final Random random = new Random(1);
  private final double[] excess;
  private final double[] variance;
  private final boolean[] replaced;

  /** Prepares for the successive batches of {@code p} variables. */
  public NormalScores(int p) {
    excess = new double[p];
    variance = new double[p];
    replaced = new boolean[p];
  }

  /** Changes the next batch in place. Gaps and constant columns stay as they are. */
  public void apply(double[][] rows) {
    double[] column = new double[rows.length];
    int[] varying =
        IntStream.range(0, excess.length).filter(j -> measure(rows, j, column)).toArray();
    double all = Arrays.stream(excess).sum() / Math.sqrt(Arrays.stream(variance).sum());
    for (int j : varying) {
      replaced[j] |=
          Math.abs(all) > ALL_TOGETHER || Math.abs(excess[j]) > ONE_ALONE * Math.sqrt(variance[j]);
      if (replaced[j]) {
        replace(rows, j);
      }
    }
  }

  /** Returns how many variables have been replaced so far. */
  public int replaced() {
    return (int) IntStream.range(0, replaced.length).filter(j -> replaced[j]).count();
  }

  /** Adds a column's evidence, and returns whether it has enough values, and they vary. */
  private boolean measure(double[][] rows, int j, double[] x) {
    int count = 0;
    double sum = 0;
    double range = 0;
    for (double[] row : rows) {
      if (Double.isFinite(row[j])) {
        x[count++] = row[j];
        sum += row[j] - x[0];
        range = Math.max(range, Math.abs(row[j] - x[0]));
      }
    }
    if (count < 4 || range == 0) {
      return false;
    }
    double n = count;
    double second = 0;
    double fourth = 0;
    for (int i = 0; i < count; i++) {
      double deviation = (x[i] - x[0] - sum / n) / range;
      second += deviation * deviation;
      fourth += deviation * deviation * deviation * deviation;
    }
    // The exact mean and variance of a Gaussian sample's kurtosis.
    excess[j] += n * fourth / (second * second) - 3 * (n - 1) / (n + 1);
    variance[j] += 24 * n * (n - 2) * (n - 3) / ((n + 1) * (n + 1) * (n + 3) * (n + 5));

    replaced[j] |= hasAtMost(Math.min(count / 2, FEW_VALUES), x, count);
    return true;
  }

  /** Returns whether the first {@code count} values hold so few distinct ones, and spoils them. */
  private static boolean hasAtMost(int few, double[] x, int count) {
    int distinct = 0;
    for (int i = 0; i < count && distinct <= few; i++) {
      int same = 0;
      while (same < distinct && x[same] != x[i]) {
        same++;
      }
      if (same == distinct) {
        x[distinct++] = x[i];
      }
    }
    return distinct <= few;
  }

  private void replace(double[][] rows, int j) {
    List<double[]> present = new ArrayList<>(Arrays.asList(rows));
    present.removeIf(row -> !Double.isFinite(row[j]));
    Collections.shuffle(present, random);
    // Adding zero makes −0 a tie with 0.
    present.sort(Comparator.comparingDouble(row -> row[j] + 0.0));
    double[] scores =
        DoubleStream.generate(random::nextGaussian).limit(present.size()).sorted().toArray();
    for (int i = 0; i < scores.length; i++) {
      present.get(i)[j] = scores[i];
    }
  }
}
