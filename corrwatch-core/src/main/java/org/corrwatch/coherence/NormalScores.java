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
    int[] varying = IntStream.range(0, excess.length).filter(j -> measure(rows, j)).toArray();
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
  private boolean measure(double[][] rows, int j) {
    double[] x =
        Arrays.stream(rows).mapToDouble(row -> row[j]).filter(Double::isFinite).sorted().toArray();
    double n = x.length;
    if (n < 4 || x[0] == x[x.length - 1]) {
      return false;
    }
    double range = x[x.length - 1] - x[0];
    double mean = Arrays.stream(x).map(value -> (value - x[0]) / range).sum() / n;
    double second = 0;
    double fourth = 0;
    int distinct = 0;
    for (int i = 0; i < x.length; i++) {
      double square = Math.pow((x[i] - x[0]) / range - mean, 2);
      second += square;
      fourth += square * square;
      distinct += i == 0 || x[i] != x[i - 1] ? 1 : 0;
    }
    // The exact mean and variance of a Gaussian sample's kurtosis.
    excess[j] += n * fourth / (second * second) - 3 * (n - 1) / (n + 1);
    variance[j] += 24 * n * (n - 2) * (n - 3) / ((n + 1) * (n + 1) * (n + 3) * (n + 5));
    // A long sample of rounded values has many ties too, which do no harm.
    replaced[j] |= distinct <= Math.min(n / 2, 10);
    return true;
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
