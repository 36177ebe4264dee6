package org.corrwatch.coherence;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Measures how hubs of independent variables clump together, at a cost that does not grow with p.
 *
 * <p>Standardised variables are uniform points on a sphere, and partners lie within a cap around
 * each other. Starting from one hub, only the caps of its clump are filled with points. Clumps are
 * nearly a Poisson process, whose rate is that of hubs times the mean of 1/(hubs in the clump).
 */
final class Clumps {
  private static final int MOST_SAMPLES = 4000;
  private static final int FEWEST_SAMPLES = 40;
  private static final int MOST_PARTNERS = 48;
  private static final int MOST_CAPS = 300;

  /** Multiplications that one level may cost. */
  private static final double WORK = 3e7;

  private final int dimension;
  private final int p;
  private final int k;
  private final double rho;
  private final double capEdge;
  private final double chance;
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<double[]> points = new ArrayList<>();
  private final List<double[]> filled = new ArrayList<>();
  private double work;

  Clumps(IndependentHubs hubs, double oneMinusRho) {
    dimension = hubs.n() - 1;
    p = hubs.p();
    k = hubs.k();
    rho = 1 - oneMinusRho;
    capEdge = oneMinusRho * (2 - oneMinusRho);
    chance = Math.exp(CoherenceLaw.logPairTail(hubs.n(), oneMinusRho));
  }

  /** Shrinks a size with very many partners in proportion, at some cost in accuracy. */
  static IndependentHubs affordable(IndependentHubs hubs) {
    if (hubs.k() <= MOST_PARTNERS) {
      return hubs;
    }
    int p = (int) ((long) hubs.p() * MOST_PARTNERS / hubs.k());
    return new IndependentHubs(hubs.n(), p + 1, MOST_PARTNERS);
  }

  /** Returns the number of clumps per hub. */
  double perHub() {
    double sum = 0;
    int samples = 0;
    while (samples < FEWEST_SAMPLES || (samples < MOST_SAMPLES && work < WORK)) {
      sum += 1.0 / hubsInClump();
      samples++;
    }
    return sum / samples;
  }

  private int hubsInClump() {
    points.clear();
    filled.clear();
    double[] first = new double[dimension];
    first[0] = 1;
    points.add(first);
    fill(first, partnersOfHub());
    List<double[]> hubs = new ArrayList<>(List.of(first));
    for (int h = 0; h < hubs.size(); h++) {
      for (int i = 0; i < points.size() && filled.size() < MOST_CAPS; i++) {
        double[] point = points.get(i);
        if (close(point, hubs.get(h)) && !filled.contains(point)) {
          fill(point, binomial(p - points.size()));
          if (partners(point) >= k) {
            hubs.add(point);
          }
        }
      }
    }
    return hubs.size();
  }

  /** Scatters points over a cap, but for the part that is already filled. */
  private void fill(double[] centre, int count) {
    for (int i = 0; i < count; i++) {
      double[] point = near(centre);
      boolean fresh = true;
      for (int j = 0; j < filled.size() && fresh; j++) {
        fresh = !close(point, filled.get(j));
      }
      if (fresh) {
        points.add(point);
      }
    }
    filled.add(centre);
  }

  private int partners(double[] point) {
    int count = -1;
    for (double[] other : points) {
      count += close(point, other) ? 1 : 0;
    }
    return count;
  }

  private boolean close(double[] a, double[] b) {
    work += dimension + 4;
    return Math.abs(dot(a, b)) >= rho;
  }

  /** Draws a uniform point of the cap: s = 1 − r² has density s^((n − 4)/2)/√(1 − s). */
  private double[] near(double[] centre) {
    double s;
    do {
      s = capEdge * Math.pow(random.nextDouble(), 2.0 / (dimension - 1));
    } while (random.nextDouble() * Math.sqrt(1 - s) > rho);
    double[] point = new double[dimension];
    for (int d = 0; d < dimension; d++) {
      point[d] = random.nextGaussian();
    }
    double along = dot(point, centre);
    double across = Math.sqrt(s / (dot(point, point) - along * along));
    double r = Math.sqrt(1 - s);
    for (int d = 0; d < dimension; d++) {
      point[d] = r * centre[d] + across * (point[d] - along * centre[d]);
    }
    work += 10 * dimension;
    return point;
  }

  /** Draws a binomial count of partners, given that it is at least k. */
  private int partnersOfHub() {
    double total = 0;
    double weight = 1;
    int drawn = k;
    for (int count = k; weight > 1e-6 * total; count++) {
      total += weight;
      if (random.nextDouble() * total < weight) {
        drawn = count;
      }
      weight *= (p - 1.0 - count) / (count + 1) * chance / (1 - chance);
    }
    return drawn;
  }

  /** Counts successes by skipping the geometric gaps between them. */
  private int binomial(int trials) {
    double rate = -Math.log1p(-chance);
    int successes = -1;
    for (double used = 0; used <= Math.max(0, trials); successes++) {
      used += 1 + Math.floor(random.nextExponential() / rate);
    }
    return successes;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int d = 0; d < a.length; d++) {
      sum += a[d] * b[d];
    }
    return sum;
  }
}
