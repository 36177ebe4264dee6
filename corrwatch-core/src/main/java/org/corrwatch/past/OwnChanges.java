package org.corrwatch.past;

import java.util.ArrayList;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.past.Difference.Figures;

/** The questions that are asked of each variable alone. */
final class OwnChanges {
  private static final int MOST_MOMENTS = 300;

  /** The values just before a moment, whose mean a peak is measured from. */
  private static final int LATEST = 5;

  /** The rows in which a jump is looked for, as a long window of a random walk would hide it. */
  private static final int SUDDEN = 5;

  /** Means and steps pass over a tenth of a window of wild cells on each side, up to so many. */
  private static final int MOST_WILD = 10;

  /** Of a variable's level. Without it a nearly constant metric ranks first for a trifle. */
  private static final double TRIFLE = 0.003;

  /** Of a variable's mean step. It keeps the fall of a frozen sensor's spread finite. */
  private static final double STILL = 0.05;

  /** How far it went from its latest values: within the window, and if that is long, at once. */
  private final List<Comparison> peaks;

  /** How far its mean is from that of the earlier rows: two windows, just before the moment. */
  private final Comparison shift;

  /** By what factor its steps are larger or smaller than in those earlier rows. */
  final Comparison spread;

  private final int asked;
  private final int window;
  private final Figures[] ofPeak;
  private final Figures[] ofShift;
  private final Figures[] ofSpread;

  OwnChanges(double[][] rows, int asked, int window, Workers workers) {
    this.asked = asked;
    this.window = window;
    int p = rows[0].length;
    peaks =
        (window > 2 * SUDDEN ? List.of(window, SUDDEN) : List.of(window))
            .stream()
                .map(
                    length ->
                        new Comparison(
                            new MomentGrid(asked, length, LATEST, MOST_MOMENTS, 1),
                            p,
                            Comparison.HEAVY))
                .toList();
    MomentGrid lasting =
        new MomentGrid(asked, window, MomentGrid.gap(window) + window, MOST_MOMENTS, 1);
    shift = new Comparison(lasting, p, Comparison.HEAVY);
    spread = new Comparison(lasting, p, Comparison.HEAVY);
    ofPeak = new Figures[p];
    ofShift = new Figures[p];
    ofSpread = new Figures[p];
    workers.forEach(p, variable -> compare(variable, rows));
    peaks.forEach(Comparison::finish);
    shift.finish();
    spread.finish();
  }

  /** Returns those that suit the window. In a few rows, wider steps cannot be told from a peak. */
  List<Comparison> questions() {
    List<Comparison> questions = new ArrayList<>(peaks);
    questions.addAll(window > 2 * SUDDEN ? List.of(shift, spread) : List.of(shift));
    return questions;
  }

  /**
   * Returns the question by which to tell of a variable's largest answer. A latency that is nine
   * times as high also has nine times the steps, and it is the level that people know.
   */
  Comparison telling(Comparison largest, int variable) {
    double moved = Math.abs(ofShift[variable].after() - ofShift[variable].before());
    Figures steps = ofSpread[variable];
    boolean rose = steps.after() > steps.before() && moved > steps.after();
    return largest.equals(spread) && rose && shift.pValue(variable) < Explanation.SIGNIFICANT
        ? shift
        : largest;
  }

  /** Returns the figures behind a variable's answer to one of the questions. */
  Figures figures(Comparison question, int variable) {
    return (question.equals(shift) ? ofShift : question.equals(spread) ? ofSpread : ofPeak)
        [variable];
  }

  private void compare(int variable, double[][] rows) {
    double[] values = new double[asked + window];
    for (int t = 0; t < values.length; t++) {
      values[t] = rows[t][variable];
    }
    ColumnSums column = new ColumnSums(values);
    // Or one wild cell in the past would make every lasting change look ordinary.
    ColumnSums tame = column.tamed(Math.min(MOST_WILD, Math.max(1, window / 10)));
    double step = tame.meanStep(0, asked - MomentGrid.gap(window));
    double trifle = TRIFLE * Math.abs(tame.origin + tame.mean(0, asked));
    // A change within the range of the earlier rows, the very last included, is no news.
    double negligible = 2 * (trifle + tame.deviation(asked));
    for (Comparison peak : peaks) {
      double[] sizes = new double[peak.moments.count];
      for (int m = 0; m < sizes.length; m++) {
        int row = peak.moments.row(m);
        double level = column.latest(row, LATEST);
        sizes[m] =
            Math.abs(
                column.furthest(level, row, row + peak.moments.window) - column.origin - level);
      }
      peak.put(variable, sizes, step == 0 ? 0 : Math.max(trifle, step), negligible);
    }
    double[] shifts = new double[shift.moments.count];
    for (int m = 0; m < shifts.length; m++) {
      int row = shift.moments.row(m);
      shifts[m] = Math.abs(tame.mean(row, row + window) - earlierMean(tame, row));
    }
    shift.put(variable, shifts, leastShift(tame), negligible);
    ofPeak[variable] = levels(column, column.latest(asked, LATEST));
    ofShift[variable] = levels(column, earlierMean(column, asked));
    ofSpread[variable] = steps(column, asked);
    compareSpread(variable, tame, STILL * step, trifle);
  }

  private void compareSpread(int variable, ColumnSums column, double still, double trifle) {
    double[] factors = new double[spread.moments.count];
    for (int m = 0; m < factors.length; m++) {
      Figures steps = steps(column, spread.moments.row(m));
      factors[m] =
          still == 0
              ? Double.NaN
              : Math.abs(steps.after() - steps.before()) / (calmer(steps) + still);
    }
    // Independent Gaussian noise gives this unit, and other series larger ones.
    spread.put(
        variable, factors, 1 / Math.sqrt(window), trifle / (calmer(steps(column, asked)) + still));
  }

  private Figures steps(ColumnSums column, int row) {
    int end = row - MomentGrid.gap(window);
    return new Figures(
        column.meanStep(end - 2 * window, end), column.meanStep(row + 1, row + window), Double.NaN);
  }

  private static double calmer(Figures steps) {
    return Math.min(steps.before(), steps.after());
  }

  private double earlierMean(ColumnSums column, int row) {
    int end = row - MomentGrid.gap(window);
    return column.mean(end - 2 * window, end);
  }

  /** Returns the usual shift as quarters of a window foretell it, of which there are more. */
  private double leastShift(ColumnSums column) {
    int quarter = (window + 3) / 4;
    double squares = 0;
    int count = 0;
    for (int row = quarter; row + quarter <= asked - MomentGrid.gap(window); row += quarter) {
      double difference = column.mean(row, row + quarter) - column.mean(row - quarter, row);
      squares += Double.isNaN(difference) ? 0 : difference * difference;
      count += Double.isNaN(difference) ? 0 : 1;
    }
    // The variances are as 1/window + 1/(2 windows) to 2/quarter.
    return Math.sqrt(0.75 * quarter / window * squares / Math.max(1, count));
  }

  private Figures levels(ColumnSums column, double before) {
    double after = column.mean(asked, asked + window);
    return new Figures(
        column.origin + before,
        column.origin + after,
        column.furthest(before, asked, asked + window));
  }
}
