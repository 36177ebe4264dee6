package org.corrwatch.bench.speed;

import java.util.BitSet;
import java.util.concurrent.ForkJoinPool;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.Kernels;
import org.corrwatch.internal.search.PairSearch;
import org.corrwatch.internal.search.Pairs;
import org.corrwatch.internal.search.Route;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The time from a batch of rows to its maximal kNN coherence. */
@State(Scope.Thread)
public class SearchBenchmark {
  @Param("12")
  int n;

  @Param("10000")
  int p;

  @Param("1")
  int k;

  @Param("1")
  int threads;

  @Param("INDEPENDENT")
  Data data = Data.INDEPENDENT;

  @Param("AUTOMATIC")
  Route.Strategy strategy = Route.Strategy.AUTOMATIC;

  @Param("true")
  boolean coarse;

  private PairSearch search;
  private double[][][] batches;
  private int next;

  /** Makes several batches, because the time depends on how close the closest pair is. */
  @Setup
  public void prepare() {
    Workers workers = Workers.of(new ForkJoinPool(threads), threads);
    search =
        new PairSearch(
            n, p, workers, coarse ? Route.of(strategy) : Route.of(strategy, Kernels.tiles()));
    batches = new double[p < 500_000 ? 8 : 3][][];
    for (int seed = 0; seed < batches.length; seed++) {
      batches[seed] = data.batch(n, p, seed);
    }
  }

  /** Searches the next batch. */
  @Benchmark
  public Pairs search() {
    search.load(batches[next++ % batches.length], new BitSet());
    return search.tightestHub(k);
  }
}
