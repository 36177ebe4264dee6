package org.corrwatch.internal.search;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleFunction;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.CoarseKernel;
import org.corrwatch.internal.kernel.TileKernel;
import org.corrwatch.internal.search.Route.Strategy;

/**
 * Chooses between plain tiles and the pruned search, and changes over when the data belie the
 * choice.
 */
final class Planner {
  /** Below this many multiplications, waking another thread costs more than it saves. */
  private static final long LEAST_SHARED_WORK = 1 << 24;

  /** The pruned search gives way to tiles once it has done this share of their work. */
  private static final double PATIENCE = 0.45;

  private final Frame.Plain plain;
  private final Workers workers;
  private final Route route;
  private float[] packedRows = {};

  Planner(UnitVectors units, Workers workers, Route route) {
    this.plain = new Frame.Plain(units);
    this.workers = workers;
    this.route = route;
  }

  /**
   * Returns a sink that was offered every pair of the region within its reach.
   *
   * @param expected about how many pairs the sink's last reach holds if variables are independent
   * @param widestGap the reach that it starts with
   * @param fresh makes an empty sink with a reach; an attempt starts with the last one's
   */
  <S extends PairSink> S search(
      Region region, double expected, double widestGap, DoubleFunction<S> fresh) {
    S sink = fresh.apply(widestGap);
    if (region.pairs() == 0) {
      return sink;
    }
    boolean automatic = route.strategy() == Strategy.AUTOMATIC;
    double share = prunedShare(region, expected, widestGap);
    boolean prune = automatic && share < 0.9 * PATIENCE;
    long work = (long) (work(region) * (prune ? share : 1));
    TileKernel kernel = route.kernel().apply(work);
    Workers team = work < LEAST_SHARED_WORK ? Workers.single() : workers;
    if (prune) {
      long budget = (long) (PATIENCE * region.pairs());
      if (new PrunedSearch(plain, kernel, sink, budget).run(region, team)) {
        return sink;
      }
      sink = fresh.apply(sink.reach(0, 0));
    }
    if (route.strategy() != Strategy.PRUNED) {
      if (tiles(region, sink, kernel, team, automatic)) {
        return sink;
      }
      sink = fresh.apply(sink.reach(0, 0));
    }
    new PrunedSearch(plain, kernel, sink, Long.MAX_VALUE).run(region, team);
    return sink;
  }

  /** Offers the sink every pair within its reach, on this thread. */
  void sweep(Region region, PairSink sink) {
    FloatScreen screen = new FloatScreen(route.kernel().apply(work(region)), plain, new float[0]);
    new Sweep(plain.units(), sink).all(region, plain, screen);
  }

  private long work(Region region) {
    return region.pairs() * plain.dimension();
  }

  /**
   * Predicts the pruned search's time as a share of the tiles', for independent variables, which
   * leave about the widest gaps. In d dimensions a share of about √(2/πd) sin^(d−1) θ of their
   * pairs is within an angle θ, and a coordinate has the spread 1/√d. Each halving of the variables
   * then keeps the pairs on either side of the plane and those in the slab.
   */
  private double prunedShare(Region region, double expected, double widestGap) {
    int d = plain.dimension();
    double power = expected / region.pairs() * Math.sqrt(Math.PI * d / 2);
    double sine = Math.pow(Math.min(1, power), 1.0 / Math.max(1, d - 1));
    double gap = Math.min(widestGap, 1 - Math.sqrt(1 - sine * sine));
    double spreads = UnitVectors.radius(gap) * Math.sqrt(d);
    double slab = Math.tanh(0.8 * spreads); // near enough to the normal law's share
    double halvings = Math.log(region.variables() / 256.0) / Math.log(2);
    return Math.min(1, 3 * Math.pow((1 + slab * slab) / 2, halvings));
  }

  /**
   * Sweeps all pairs, a block of columns to a task: coarsely while few pairs pass, then in float.
   *
   * @param mayGiveUp whether to return false on finding pairs so close that floats cannot rank
   *     them, which is also when pruning is at its best
   */
  private boolean tiles(
      Region region, PairSink sink, TileKernel kernel, Workers team, boolean mayGiveUp) {
    packedRows =
        plain.pack(region.rows(), 0, region.rows().length, true, TileKernel.ROWS, packedRows);
    UnitVectors units = plain.units();
    CoarseKernel coarse =
        CoarseScreen.suits(units, region) ? route.coarse().apply(work(region)).orElse(null) : null;
    int[] coarseRows = coarse == null ? new int[0] : CoarseScreen.packRows(units, region.rows());
    int width = coarse == null ? kernel.width() : coarse.width();
    int count = region.columns().length;
    int even = (count / (8 * team.threads() * width) + 1) * width;
    int size = Math.min(FloatScreen.blockSize(plain, width), team.threads() == 1 ? count : even);
    int blocks = (count + size - 1) / size;
    Sweep sweep = new Sweep(units, sink);
    AtomicBoolean blind = new AtomicBoolean();
    team.forEach(
        blocks,
        task -> {
          // The first block is the cheapest in which to notice blindness. After it the largest go
          // first, so that threads finish together.
          int from = (blocks - task) % blocks * size;
          if (mayGiveUp && task > 0 && plain.blindTo(region.reach(sink))) {
            blind.set(true);
            return;
          }
          int to = Math.min(count, from + size);
          int row =
              coarse == null
                  ? 0
                  : sweep.block(region, new CoarseScreen(coarse, units, coarseRows), 0, from, to);
          sweep.block(region, new FloatScreen(kernel, plain, packedRows), row, from, to);
        });
    return !blind.get();
  }
}
