package org.corrwatch.internal.paper;

import java.util.List;

/**
 * The strongest evidence among some windows, each score weighed by its share of the budget.
 *
 * @param peakWindow the window with the least likely peak
 * @param logY the paper's ln Y of that peak
 * @param broadWindow the window with the least likely broad score
 */
record ScanOutcome(
    ScanScores peakWindow, double logY, double peak, ScanScores broadWindow, double broad) {
  static ScanOutcome of(List<ScanScores> windows, IndependentNull law) {
    ScanScores peakWindow = windows.get(0);
    ScanScores broadWindow = peakWindow;
    double logY = Double.POSITIVE_INFINITY;
    double broad = 0;
    int k = peakWindow.largest.length;
    for (ScanScores scores : windows) {
      double own = law.logY(scores);
      if (own < logY) {
        logY = own;
        peakWindow = scores;
      }
      double share = ScanThreshold.broadShare(scores.broadVariables, k);
      own = share > 0 ? Math.log(share) - law.logBroadTail(scores) : 0;
      if (own > broad) {
        broad = own;
        broadWindow = scores;
      }
    }
    double peak = Math.log1p(-ScanThreshold.broadShare(peakWindow.variables, k)) - logY;
    return new ScanOutcome(peakWindow, logY, Math.max(0, peak), broadWindow, broad);
  }

  double statistic() {
    return Math.max(peak, broad);
  }
}
