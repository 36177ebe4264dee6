package org.corrwatch.internal.departure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How heavy the residuals' tails are. Rows show that long before there are enough blocks to. */
final class RowTails {
  private static final int VARIABLES = 32;
  private static final int ROWS = 512;
  private static final double TAIL = 0.05;

  private RowTails() {}

  /** Returns the median of Hill's index over some of the variables: about 0.17 for normal noise. */
  static double index(List<TiedLevel> levels, LevelHistory history) {
    int n = Math.min(VARIABLES, levels.size());
    List<Relation> relations =
        IntStream.range(0, n).mapToObj(i -> levels.get(i * levels.size() / n).relation).toList();
    long from = Math.max(history.start(), history.end() - ROWS);
    ResidualViews views = new ResidualViews(relations, history, from);
    double[][] sizes = new double[n][(int) (history.end() - from)];
    for (long t = from; t < history.end(); t++) {
      views.add(history.row(t), t);
      for (int slot = 0; slot < n; slot++) {
        sizes[slot][(int) (t - from)] = Math.abs(views.view(ResidualViews.STEP)[slot]);
      }
    }
    return Arrays.stream(sizes).mapToDouble(RowTails::hill).sorted().toArray()[n / 2];
  }

  private static double hill(double[] sizes) {
    Arrays.sort(sizes);
    int above = (int) Math.max(1, TAIL * sizes.length);
    double base = sizes[sizes.length - 1 - above];
    double sum = 0;
    for (int i = sizes.length - above; i < sizes.length; i++) {
      sum += base > 0 ? Math.min(1, StrictMath.log(sizes[i] / base)) : 1;
    }
    return sum / above;
  }
}
