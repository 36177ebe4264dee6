package org.corrwatch.internal.evidence.surge;

import java.util.Arrays;
import org.corrwatch.internal.moves.RowSums;
import org.corrwatch.internal.state.Section;

/**
 * A few rows in which all prices move as one, as in a sell-off. The weights of the rows remove just
 * that from the pairs, so it has a score of its own: the size of five rows' common move, against
 * its own past. It counts only if the variables also have more of their moves in common than usual.
 */
final class SurgeScore {
  private static final int ROWS = 5;
  private static final int PAST = 1500;
  private static final int LEAST_PAST = 100;
  private static final int FEWEST_VARIABLES = 16;

  /** Variables with a lower mean correlation are no market. */
  private static final double LEAST_USUAL = 0.1;

  /** The median and the quantile 0.9 lie this many standard deviations apart in a normal law. */
  private static final double UPPER_DECILE = 1.2816;

  /** The latest batch's peak, in standard deviations above the median; 0 if there is none. */
  double distance;

  /** The batch's mean size, in the same unit. */
  double height;

  /** The median of the mean correlation. */
  private double before = Double.NaN;

  /** The squared mean, the mean square and the count of the latest rows. */
  private double[] recent = new double[3 * ROWS];

  private float[] sizes = new float[PAST];
  private float[] shares = new float[PAST];
  private long rows;
  private long known;
  private double median = Double.NaN;
  private double deviation = Double.NaN;
  private double highShare = Double.NaN;

  void add(RowSums sums, boolean learn) {
    distance = 0;
    double total = 0;
    for (int t = 0; t < sums.plainCells.length; t++) {
      int at = (int) (rows++ % ROWS) * 3;
      int cells = sums.plainCells[t];
      double mean = sums.plainSums[t] / cells;
      recent[at] = mean * mean;
      recent[at + 1] = sums.plainSquares[t] / cells;
      recent[at + 2] = cells;
      double share = share();
      double size = Double.isNaN(share) ? Double.NaN : size();
      total += size;
      if (before >= LEAST_USUAL && share > highShare && (size - median) / deviation > distance) {
        distance = (size - median) / deviation;
      }
      if (learn && !Double.isNaN(size)) {
        sizes[(int) (known % PAST)] = (float) size;
        shares[(int) (known++ % PAST)] = (float) share;
        if (known % (known < PAST ? LEAST_PAST : PAST / 3) == 0) {
          summarise();
        }
      }
    }
    height = (total / sums.plainCells.length - median) / deviation;
  }

  /** The cube root makes a sum of squares about normal. One wild row is not a surge. */
  private double size() {
    double sum = 0;
    double largest = 0;
    double second = 0;
    for (int at = 0; at < recent.length; at += 3) {
      sum += recent[at];
      second = Math.max(second, Math.min(largest, recent[at]));
      largest = Math.max(largest, recent[at]);
    }
    return StrictMath.cbrt(sum - largest + Math.min(largest, 3 * second));
  }

  /** Returns the mean correlation of the latest rows, or NaN if the variables were too few. */
  private double share() {
    double common = 0;
    double whole = 0;
    double fewest = Double.POSITIVE_INFINITY;
    for (int at = 0; at < recent.length; at += 3) {
      common += recent[at];
      whole += recent[at + 1];
      fewest = Math.min(fewest, recent[at + 2]);
    }
    return fewest < FEWEST_VARIABLES ? Double.NaN : (fewest * common / whole - 1) / (fewest - 1);
  }

  private void summarise() {
    int count = (int) Math.min(known, PAST);
    int tied = 0;
    for (int k = 0; k < count; k++) {
      tied += shares[k] >= LEAST_USUAL ? 1 : 0;
    }
    if (2 * tied < count) {
      before = 0; // no market, and no need to sort
      return;
    }
    float[] sorted = Arrays.copyOf(sizes, count);
    Arrays.sort(sorted);
    median = sorted[count / 2];
    deviation = (sorted[count * 9 / 10] - median) / UPPER_DECILE;
    sorted = Arrays.copyOf(shares, count);
    Arrays.sort(sorted);
    before = sorted[count / 2];
    highShare = sorted[count * 9 / 10];
  }

  void keep(Section section) {
    rows = section.keep("rows", rows);
    known = section.keep("known", known);
    recent = section.keep("recent", recent);
    median = section.keep("median", median);
    deviation = section.keep("deviation", deviation);
    before = section.keep("before", before);
    highShare = section.keep("high share", highShare);
    int count = (int) Math.min(known, PAST);
    sizes = Arrays.copyOf(section.keep("sizes", Arrays.copyOf(sizes, count)), PAST);
    shares = Arrays.copyOf(section.keep("shares", Arrays.copyOf(shares, count)), PAST);
  }
}
