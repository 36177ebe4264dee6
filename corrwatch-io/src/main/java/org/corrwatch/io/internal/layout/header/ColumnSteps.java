package org.corrwatch.io.internal.layout.header;

import java.util.Arrays;
import org.corrwatch.io.internal.spelling.Numbers;

/**
 * How a column of numbers moves from row to row, which tells times and row numbers from variables.
 *
 * @param ups how often it rises
 * @param downs how often it falls
 * @param usual how many of those steps have the median size
 * @param size the median size of a step
 * @param whole whether every number is whole
 */
public record ColumnSteps(int ups, int downs, int usual, double size, boolean whole) {
  public static ColumnSteps of(FirstRows sample, int column) {
    double[] steps = new double[sample.data.size()];
    int ups = 0;
    int downs = 0;
    boolean whole = true;
    double last = Double.NaN;
    for (double value : sample.numbers(column)) {
      if (!Double.isNaN(value)) {
        whole &= value == Math.rint(value);
        steps[ups + downs] = Math.abs(value - last);
        ups += value > last ? 1 : 0;
        downs += value < last ? 1 : 0;
        last = value;
      }
    }
    int count = ups + downs;
    Arrays.sort(steps, 0, count);
    int usual = 0;
    for (int i = 0; i < count; i++) {
      usual += Math.abs(steps[i] - steps[count / 2]) <= 1e-3 * steps[count / 2] ? 1 : 0;
    }
    return new ColumnSteps(ups, downs, usual, count == 0 ? 0 : steps[count / 2], whole);
  }

  /**
   * Returns whether a column's first numbers have fractions and go up and down, as only readings
   * do.
   */
  public static boolean isPlainlyMeasured(FirstRows sample, int column) {
    int turns = 0;
    boolean fraction = false;
    double last = Double.NaN;
    double lastStep = 0;
    for (int i = 0; i < Math.min(sample.data.size(), 12) && (turns < 3 || !fraction); i++) {
      double value = Numbers.EITHER.parse(sample.data.get(i).row.text(column));
      fraction |= Math.abs(value - Math.rint(value)) > 0;
      turns += (value - last) * lastStep < 0 ? 1 : 0;
      lastStep = value - last;
      last = value;
    }
    return turns >= 3 && fraction;
  }

  /** Returns whether it moves one way, but for a few fresh starts. */
  public boolean isOneWay() {
    return ups + downs > 0 && 10 * Math.min(ups, downs) <= ups + downs;
  }

  /** Returns whether it moves one way, mostly by steps of one size. */
  public boolean isEven() {
    return isOneWay() && ups + downs >= 2 && 5 * usual >= 4 * (ups + downs);
  }

  /** Returns whether it moves one way, and only by steps of one size. */
  public boolean isExact() {
    return Math.min(ups, downs) == 0 && ups + downs >= 2 && usual == ups + downs;
  }
}
