package org.corrwatch.past;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * One question, asked of each variable at each of the {@link MomentGrid}, and how rare its answers
 * at the asked moment are.
 *
 * <p>An answer is a size. It is divided by the root mean square of the variable's sizes at the
 * other moments, and the largest such ratio among the variables is a moment's top. A ratio's
 * p-value is the share of earlier tops that reach it. Above their median the tops are taken to have
 * an exponential tail on some scale, whose rate is integrated out: with k tops that exceed the
 * median by S in all, the chance of exceeding it by x falls as (1 + x/S)^−k. So few moments give
 * only modest p-values.
 */
final class Comparison {
  /** The scale of what has a Pareto tail, as the spikes of real series have. */
  static final DoubleUnaryOperator HEAVY = StrictMath::log;

  /** The scale of what is bounded, or nearly Gaussian. */
  static final DoubleUnaryOperator LIGHT = ratio -> ratio;

  /** The ratio of a change in a variable that never changed before. */
  private static final double UNHEARD_OF = 30;

  /** What is negligible lowers no score below this, so that it still ranks above chance. */
  private static final double CLEAR = 6;

  /** Tops exceed their median by at least this factor on average, even those of a sawtooth. */
  private static final double LEAST_EXCESS = 1.04;

  private static final int FEWEST_MOMENTS = 3;

  final MomentGrid moments;
  private final DoubleUnaryOperator scale;

  /** By variable and moment. NaN where there were too few values. */
  private final float[][] ratios;

  /** The asked moment's ratios again, with a unit no less than what is negligible. */
  private final double[] weights;

  private double[] tops = {};
  private double excess;

  /** Takes the scale on which the tail of the tops is exponential. */
  Comparison(MomentGrid moments, int variables, DoubleUnaryOperator scale) {
    this.scale = scale;
    this.moments = moments;
    ratios = new float[variables][moments.count];
    weights = new double[variables];
  }

  /**
   * Takes a variable's size at each moment. Several threads may each give their own variables.
   *
   * @param least the least unit, as few moments may all be calm by chance
   * @param negligible a size that matters to nobody, however rare it is
   */
  void put(int variable, double[] sizes, double least, double negligible) {
    double[] squares = new double[sizes.length + 1];
    int[] known = new int[sizes.length + 1];
    for (int m = 1; m < sizes.length; m++) {
      boolean isKnown = Double.isFinite(sizes[m]);
      squares[m + 1] = squares[m] + (isKnown ? sizes[m] * sizes[m] : 0);
      known[m + 1] = known[m] + (isKnown ? 1 : 0);
    }
    int overlap = moments.overlap();
    for (int m = 0; m < sizes.length; m++) {
      int from = Math.max(0, m - overlap);
      int to = m == 0 ? 0 : Math.min(sizes.length, m + overlap + 1);
      int others = known[from] + (known[sizes.length] - known[to]);
      double sum = squares[from] + (squares[sizes.length] - squares[to]);
      double unit = others < FEWEST_MOMENTS ? Double.NaN : Math.max(least, Math.sqrt(sum / others));
      ratios[variable][m] = (float) ratio(sizes[m], unit);
      if (m == 0) {
        weights[variable] =
            Math.min(ratios[variable][0], ratio(sizes[0], Math.max(unit, negligible)));
      }
    }
  }

  private static double ratio(double size, double unit) {
    return unit == 0 ? UNHEARD_OF * Math.signum(size) : size / unit;
  }

  /** Ends the putting. */
  void finish() {
    double[] largest = new double[moments.count - 1];
    for (float[] byMoment : ratios) {
      for (int m = 1; m < byMoment.length; m++) {
        largest[m - 1] = byMoment[m] > largest[m - 1] ? byMoment[m] : largest[m - 1];
      }
    }
    // A top below 1 is that of a table of few variables at a calm moment, and no guide to the tail.
    tops = Arrays.stream(largest).map(top -> Math.max(1, top)).sorted().toArray();
    for (int m = tops.length / 2; m < tops.length; m++) {
      excess += pastMedian(tops[m]);
    }
    excess = Math.max(excess, tops.length * pastMedian(LEAST_EXCESS * median()) / 2);
  }

  private double pastMedian(double ratio) {
    return scale.applyAsDouble(ratio) - scale.applyAsDouble(median());
  }

  private double median() {
    return tops[(tops.length - 1) / 2];
  }

  /** Returns a variable's ratio at the asked moment, less what is negligible, or NaN. */
  double score(int variable) {
    return Math.max(weights[variable], Math.min(CLEAR, ratios[variable][0]));
  }

  /** Returns the chance that any variable's ratio is as large as this one's. */
  double pValue(int variable) {
    double ratio = ratios[variable][0];
    int reaching = 0;
    while (reaching < tops.length && !(tops[tops.length - 1 - reaching] < ratio)) {
      reaching++;
    }
    double seen = (reaching + 1.0) / (tops.length + 1);
    if (!(ratio > median())) {
      return seen;
    }
    double beyond = pastMedian(ratio) / (excess * moments.worth());
    double tail = StrictMath.pow(1 + beyond, -(tops.length / 2) * moments.worth()) / 2;
    return reaching > 0 ? Math.max(tail, reaching / (tops.length + 1.0)) : Math.max(tail, 1e-300);
  }
}
