package org.corrwatch.internal.paper;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.corrwatch.coherence.CoherenceLaw;

/**
 * The threshold that gives the scan a chosen mean time to a false alarm.
 *
 * <p>Each score of each window exceeds a threshold A with chance share·exp(−A). Exceedances come in
 * clumps, because a window overlaps its own position a batch ago and the next shorter window.
 * Siegmund's ν gives, for each of the two, the share of exceedances that begin a clump. The hazard
 * of a batch is the sum over the windows that are full by then.
 */
public final class ScanThreshold {
  private static final double BROAD_SHARE = 0.25;

  /** The two overlaps are not all there are: simulation shows about a tenth fewer clumps. */
  private static final double OVERCOUNT_CORRECTION = 0.9;

  private final Windows windows;
  private final int p;
  private final int k;

  private ScanThreshold(Windows windows, int p, int k) {
    this.windows = windows;
    this.p = p;
    this.k = k;
  }

  /** Returns the share of the budget that the broad score gets. */
  static double broadShare(int p, int k) {
    // It would only repeat the peak of a few pairs, and would let one pair pass for k.
    return p < 5 || k > 1 ? 0 : BROAD_SHARE;
  }

  public static double of(Windows windows, int p, int k, double arl) {
    ScanThreshold scan = new ScanThreshold(windows, Math.max(p, k + 1), k);
    return new BrentSolver(1e-6, 1e-6, 1e-6)
        .findRoot(threshold -> Math.log(scan.meanTime(threshold) / arl), 0.5, 30);
  }

  /** Returns, for independent variables, the |r| at which each window alarms on one pair. */
  public static double[] criticalCorrelations(Windows windows, int p, double arl) {
    double level = (1 - broadShare(p, 1)) * Math.exp(-of(windows, p, 1, arl));
    double[] critical = new double[windows.count()];
    for (int window = 0; window < critical.length; window++) {
      double rows = Windows.freedom(windows.batchSize, windows.length(window)) + 1;
      critical[window] = CoherenceLaw.criticalCorrelation(rows, logPairLevel(p, 1, level));
    }
    return critical;
  }

  /** Returns the log chance of one pair at which the paper's Y has this value. */
  private static double logPairLevel(int p, int k, double y) {
    return new BrentSolver(1e-9, 1e-9, 1e-9)
        .findRoot(logTail -> IndependentNull.logCount(p, k, logTail) - Math.log(y), -200, 0);
  }

  private double meanTime(double threshold) {
    double broad = broadShare(p, k) * Math.exp(-threshold);
    double peak = Math.exp(-threshold) - broad;
    double peakZ = Math.sqrt(2.0 * k) * InverseErfc.value(Math.exp(logPairLevel(p, k, peak)));
    double broadZ = broad > 0 ? Math.sqrt(2) * InverseErfc.value(2 * broad) : 0;
    double time = 0;
    double unalarmed = 1;
    double hazard = 0;
    for (int batch = 1; batch <= windows.longest() + 1; batch++) {
      time += unalarmed;
      // A sum of squares decorrelates as the square of its terms' correlation.
      hazard = peak * clumps(batch, peakZ, 1) + broad * clumps(batch, broadZ, 2);
      unalarmed *= Math.exp(-hazard);
    }
    return time + unalarmed / -Math.expm1(-hazard);
  }

  /** Returns how many windows' worth of new clumps the batch with this number can bring. */
  private double clumps(int batch, double z, int power) {
    double clumps = 0;
    for (int window = 0; window < windows.count() && windows.length(window) <= batch; window++) {
      double length = windows.length(window);
      double shorter = window == 0 ? 0 : Math.sqrt(windows.length(window - 1) / length);
      double earlier = batch > length ? 1 - 1 / length : 0;
      clumps += first(z, Math.pow(shorter, power)) * first(z, Math.pow(earlier, power));
    }
    return OVERCOUNT_CORRECTION * clumps;
  }

  /** Returns the share of exceedances of z that come first, in a series with this correlation. */
  private static double first(double z, double correlation) {
    if (correlation == 0 || z == 0) {
      return 1;
    }
    double half = z * Math.sqrt((1 - correlation) / (1 + correlation));
    double above = Erf.value(half / Math.sqrt(2)) / 2;
    double density = Math.exp(-half * half / 2) / Math.sqrt(2 * Math.PI);
    return 2 * half * above / (half * (0.5 + above) + density);
  }
}
