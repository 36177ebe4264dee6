package org.corrwatch.internal.search;

import java.util.Optional;
import java.util.function.LongFunction;
import org.corrwatch.internal.kernel.CoarseKernel;
import org.corrwatch.internal.kernel.Kernels;
import org.corrwatch.internal.kernel.TileKernel;

/**
 * How a search goes about its work, which changes its time and never its result. Tests and
 * benchmarks fix a route; everything else takes the fastest.
 *
 * @param strategy which pairs are looked at
 * @param kernel gives the kernel for a search of so many multiplications
 * @param coarse likewise gives the coarse kernel, if there is one
 */
public record Route(
    Strategy strategy,
    LongFunction<TileKernel> kernel,
    LongFunction<Optional<CoarseKernel>> coarse) {
  /** Which pairs are looked at. */
  public enum Strategy {
    /** Whichever of the others suits the batch. */
    AUTOMATIC,
    /** All pairs. */
    TILES,
    /** Only pairs that no plane separates by more than the best distance so far. */
    PRUNED
  }

  /** Returns a route with one kernel. */
  public static Route of(Strategy strategy, TileKernel kernel) {
    return new Route(strategy, work -> kernel, work -> Optional.empty());
  }

  /** Returns a route with the fastest kernels, from the first batch on. */
  public static Route of(Strategy strategy) {
    return new Route(strategy, work -> Kernels.tiles(), work -> Kernels.coarse(Long.MAX_VALUE));
  }

  static Route fastest() {
    return new Route(Strategy.AUTOMATIC, Kernels::tiles, Kernels::coarse);
  }
}
