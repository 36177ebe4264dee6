package org.corrwatch.coherence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Maps the ln Y of {@link IndependentHubs} to the true one, linearly between simulated knots and
 * with slope 1 beyond them. Whole batches give the knots where that is affordable, and single
 * clumps give the far tail and every knot of a large batch.
 */
final class ClumpTable {
  private static final Map<IndependentHubs, ClumpTable> BUILT = new ConcurrentHashMap<>();
  private static final int MOST_KEPT = 256;

  /** On the scale of P0 the dependence between pairs hardly changes past this many rows. */
  private static final int MOST_ROWS = 200;

  private static final double[] BATCH_KNOTS = {0.05, 0.2, 0.5, 1, 1.7, 2.7, 4, 5.5};
  private static final double[] TAIL_KNOTS = {1e-6, 1e-3};
  private static final double[] CLUMP_KNOTS = {1e-6, 1e-3, 0.05, 0.5, 2, 8, 32};

  private record Knot(double from, double to) {}

  private final List<Knot> knots = new ArrayList<>();

  private ClumpTable(IndependentHubs hubs) {
    if (NullBatches.affordable(hubs)) {
      addClumps(hubs, TAIL_KNOTS);
      double[] complements = NullBatches.complements(hubs);
      Arrays.sort(complements);
      for (double y : BATCH_KNOTS) {
        int rank = (int) Math.round(-Math.expm1(-y) * (complements.length + 1));
        rank = Math.min(rank, complements.length);
        double reached = -Math.log1p(-rank / (complements.length + 1.0));
        add(hubs.logY(complements[rank - 1]), Math.log(reached));
      }
    } else {
      addClumps(Clumps.affordable(hubs), CLUMP_KNOTS);
    }
  }

  /** Returns the table for about this size. It depends on the size alone, not on earlier calls. */
  static ClumpTable of(IndependentHubs hubs) {
    int others = hubs.p() - hubs.k();
    int step = Math.max(1, Integer.highestOneBit(others) / 8);
    int rounded = (others - step / 2) / step * step + step / 2;
    if (BUILT.size() > MOST_KEPT) {
      BUILT.clear();
    }
    return BUILT.computeIfAbsent(
        new IndependentHubs(Math.min(hubs.n(), MOST_ROWS), rounded + hubs.k(), hubs.k()),
        ClumpTable::new);
  }

  double correct(double logY) {
    Knot below = knots.get(0);
    if (logY > below.from) {
      for (Knot above : knots) {
        if (logY < above.from) {
          return below.to + (logY - below.from) * (above.to - below.to) / (above.from - below.from);
        }
        below = above;
      }
    }
    return below.to + logY - below.from;
  }

  private void addClumps(IndependentHubs hubs, double[] levels) {
    for (double y : levels) {
      double share = new Clumps(hubs, hubs.complementAt(Math.log(y))).perHub();
      double clumps = y * share * (hubs.k() == 1 ? 2 : 1);
      // Two small clumps that touch by chance were counted as one; wide ones overlap instead.
      double touching = (Math.min(hubs.k(), 6) + 1) * clumps / hubs.p();
      add(Math.log(y), Math.log(clumps * (1 + touching)));
    }
  }

  /** Keeps the map rising, whatever the noise of the simulation. */
  private void add(double from, double to) {
    knots.removeIf(earlier -> earlier.from >= from || earlier.to >= to);
    knots.add(new Knot(from, to));
  }
}
