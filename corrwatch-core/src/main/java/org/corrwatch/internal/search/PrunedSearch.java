package org.corrwatch.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.TileKernel;
import org.corrwatch.internal.search.Cutter.Part;
import org.corrwatch.internal.search.Cutter.Slab;
import org.corrwatch.internal.search.Region.Direction;

/**
 * Divide and conquer for close pairs: cut the variables by a plane, search each side, and only
 * then, with the sink's reach as small as it gets, search the thin slab along the plane. Small
 * regions go to the tile kernel. Folding counts as the first cut: vectors that are nearly opposite
 * both lie near the plane of the fold.
 *
 * <p>Where the cuts fall decides only how long a search takes.
 */
final class PrunedSearch {
  /** Packing a variable for the kernel, and the cuts before it, cost about this many pairs. */
  private static final int PAIRS_PER_VARIABLE = 80;

  /** Bounds the recursion on data that every cut leaves lopsided. */
  private static final int DEEPEST = 100;

  private final UnitVectors units;
  private final Frame.Plain plain;
  private final TileKernel kernel;
  private final PairSink sink;
  private final long leafSide;
  private final AtomicLong budget;

  /**
   * Prepares one search.
   *
   * @param budget the work, in pairs, after which to give up
   */
  PrunedSearch(Frame.Plain plain, TileKernel kernel, PairSink sink, long budget) {
    this.units = plain.units();
    this.plain = plain;
    this.kernel = kernel;
    this.sink = sink;
    this.budget = new AtomicLong(budget);
    leafSide = Math.max(24, 6 * kernel.width());
  }

  /** Offers the sink every pair within its reach, or gives up and returns false. */
  boolean run(Region all, Workers workers) {
    Part same = new Part(directed(all, Direction.SAME), null, 0);
    Slab fold = new Slab(units.dimension - 1, 0, Double.POSITIVE_INFINITY, true);
    Part opposite = new Part(directed(all, Direction.OPPOSITE), fold, 0);
    if (workers.threads() == 1) {
      Walker walker = new Walker();
      walker.search(same);
      walker.search(opposite);
    } else {
      share(List.of(same, opposite), all.variables() / (3 * workers.threads()), workers);
    }
    return budget.get() >= 0;
  }

  private static Region directed(Region region, Direction direction) {
    return new Region(region.rows(), region.columns(), region.within(), direction);
  }

  /**
   * Works in rounds, in which a large part is cut once and a small one searched to its end. Slabs
   * come last, when the sides have shrunk the reach.
   */
  private void share(List<Part> roots, int small, Workers workers) {
    Queue<Walker> idle = new ConcurrentLinkedQueue<>();
    Queue<Part> waiting = new ConcurrentLinkedQueue<>(roots);
    Predicate<Part> largeSide = part -> isSide(part) && part.region().variables() > small;
    while (!waiting.isEmpty()) {
      Predicate<Part> due = waiting.stream().anyMatch(largeSide) ? largeSide : part -> true;
      List<Part> round = new ArrayList<>(waiting.stream().filter(due).toList());
      waiting.removeIf(due);
      round.sort(
          Comparator.comparing((Part part) -> !isSide(part))
              .thenComparingInt(part -> -part.region().variables()));
      workers.forEach(
          round.size(),
          i -> {
            Walker free = idle.poll();
            Walker walker = free == null ? new Walker() : free;
            walker.step(round.get(i), small, waiting::add);
            idle.add(walker);
          });
    }
  }

  private static boolean isSide(Part part) {
    return part.across() == null;
  }

  /** One thread's buffers. */
  private final class Walker {
    private final Cutter cutter = new Cutter(units);
    private final Sweep sweep = new Sweep(units, sink);
    private final FloatScreen screen = new FloatScreen(kernel, plain, new float[0]);

    void search(Part part) {
      step(part, Integer.MAX_VALUE, ignored -> {});
    }

    /** Searches a part, or hands its parts to {@code later} if it has more than {@code small}. */
    void step(Part part, int small, Consumer<Part> later) {
      Region region = part.region();
      double reach = region.pairs() == 0 ? PairSink.NOTHING : region.reach(sink);
      if (reach < 0 || budget.get() < 0) {
        return;
      }
      double radius = UnitVectors.radius(reach);
      region = cutter.narrowed(part, radius);
      boolean large = 2 * region.pairs() > leafSide * region.variables();
      Part[] parts =
          large && part.depth() < DEEPEST ? cutter.cut(region, part.depth(), radius) : new Part[0];
      for (Part child : parts) {
        if (region.variables() > small) {
          later.accept(child);
        } else {
          search(child);
        }
      }
      if (parts.length == 0 && region.pairs() > 0) {
        leaf(region, reach);
      }
    }

    private void leaf(Region region, double reach) {
      if (plain.blindTo(reach)) {
        // Plain tiles would do no better here, so this does not count against the budget.
        sweep.all(region, Frame.Magnified.around(plain, region.rows(), region.columns()), screen);
        return;
      }
      long packed = (long) region.rows().length + region.columns().length;
      if (budget.addAndGet(-region.pairs() - packed * PAIRS_PER_VARIABLE * kernel.width() / 32)
          >= 0) {
        sweep.all(region, plain, screen);
      }
    }
  }
}
