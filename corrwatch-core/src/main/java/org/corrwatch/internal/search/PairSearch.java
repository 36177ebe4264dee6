package org.corrwatch.internal.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.search.Region.Direction;

/**
 * Exact questions about the strongest correlations in a batch of rows: {@link #load} it, then ask.
 * The answers have the same bits on every kernel, route and number of threads, and ties go to the
 * lower column. An instance reuses its buffers from batch to batch and serves one caller at a time.
 */
public final class PairSearch {
  /** With more partners than this to list, or a large k, variables are searched a few at a time. */
  private static final long MOST_LISTED = 1 << 23;

  /** From this many pairs on, a guess at the last one's gap saves more than it costs. */
  private static final int LEAST_GUESSED = 1000;

  private final int columns;
  private final Workers workers;
  private final UnitVectors units;
  private final Planner planner;
  private int[] usable = {};

  /** Prepares for batches of at least two rows, searched by the fastest route. */
  public PairSearch(int rows, int columns, Workers workers) {
    this(rows, columns, workers, Route.fastest());
  }

  /** Prepares for batches of at least two rows, searched by a given route. */
  public PairSearch(int rows, int columns, Workers workers, Route route) {
    if (rows < 2) {
      throw new IllegalArgumentException("a correlation needs at least 2 rows, not " + rows);
    }
    this.columns = columns;
    this.workers = workers;
    units = new UnitVectors(rows, columns);
    planner = new Planner(units, workers, route);
  }

  /**
   * Takes a batch, which is neither changed nor kept.
   *
   * @return how many columns are usable: finite, not constant and not excluded
   */
  public int load(double[][] rows, BitSet excluded) {
    usable = units.load(rows, excluded, workers);
    return usable.length;
  }

  /** Returns the {@code count} pairs with the largest |r|, strongest first, lower column first. */
  public Pairs strongest(int count) {
    if (count < 1) {
      return new Pairs();
    }
    double guess = count < LEAST_GUESSED ? 1 : guessWidestGap(count);
    Pairs pairs = strongest(all(), count, guess);
    return pairs.size() == count || guess == 1 ? pairs : strongest(all(), count, 1);
  }

  /** A quarter of the variables has a sixteenth of the pairs, and so shows where to stop. */
  private double guessWidestGap(int count) {
    int[] some = IntStream.range(0, usable.length / 4).map(i -> usable[4 * i + i % 4]).toArray();
    int share = count / 12 + 40;
    Pairs pairs = strongest(Region.within(some, Direction.ANY), share, 1);
    return pairs.size() == share ? pairs.gap(share - 1) : 1;
  }

  private Pairs strongest(Region region, int count, double widestGap) {
    return planner.search(region, count, widestGap, gap -> new StrongestPairs(count, gap)).finish();
  }

  /** Returns all pairs with |r| ≥ {@code least}, strongest first, lower column first. */
  public Pairs atLeast(double least) {
    // The widest gap whose correlation still rounds to the least one is within this much.
    double widest = Math.min(1, 1 - least + 0x1p-52);
    Pairs found = strongest(all(), Integer.MAX_VALUE, widest);
    Pairs kept = new Pairs();
    for (int i = 0; i < found.size() && Math.abs(found.correlation(i)) >= least; i++) {
      kept.add(found, i);
    }
    return kept;
  }

  /**
   * Returns, for each column, the pairs with its k closest partners, closest first. A column that
   * is not usable has none.
   */
  public List<Pairs> nearest(int k) {
    Pairs[] lists = new Pairs[columns];
    Arrays.fill(lists, new Pairs());
    eachNearest(k, () -> 1, (pairs, variable) -> lists[variable] = pairs);
    return List.of(lists);
  }

  /**
   * Returns the pairs of the variable whose k-th partner is closest, with it first in each and the
   * closest partner first, or none when there are no more than k usable columns.
   */
  public Pairs tightestHub(int k) {
    if (usable.length <= k) {
      return new Pairs();
    }
    if (k == 1) {
      return strongest(1);
    }
    boolean listsFit = k <= 16 || (k <= 64 && (long) k * usable.length <= MOST_LISTED);
    return listsFit ? listed(all(), k).finish() : tightestHubByRows(k);
  }

  /** Returns what {@link #mergeHubs} needs of the pairs among these columns. */
  public Pairs hubCandidates(int k) {
    return hubCandidates(k, all());
  }

  /** Returns what {@link #mergeHubs} needs of the pairs between some columns and the others. */
  public Pairs hubCandidates(int k, IntPredicate some) {
    int[] rows = Arrays.stream(usable).filter(some).toArray();
    int[] others = Arrays.stream(usable).filter(some.negate()).toArray();
    return hubCandidates(k, Region.between(rows, others, Direction.ANY));
  }

  private Pairs hubCandidates(int k, Region region) {
    return k == 1 ? strongest(region, 1, 1) : listed(region, k).candidates();
  }

  /** Returns the tightest hub from the candidates of searches that share out all pairs. */
  public static Pairs mergeHubs(int k, List<Pairs> candidates) {
    int variables = 0;
    for (Pairs pairs : candidates) {
      for (int i = 0; i < pairs.size(); i++) {
        variables = Math.max(variables, pairs.first(i) + 1);
      }
    }
    TightestHub hub = new TightestHub(variables, k, 1);
    for (Pairs pairs : candidates) {
      for (int i = 0; i < pairs.size(); i++) {
        hub.list(pairs.first(i), pairs.second(i), pairs.gap(i), pairs.negative(i));
      }
    }
    return hub.finish();
  }

  private TightestHub listed(Region region, int k) {
    // Among p independent variables the first gets k partners when the mean degree is about
    // (k!/p)^(1/k), and k! is about (k/e)^k √(2πk).
    double p = region.variables();
    double degree = k / Math.E * Math.pow(Math.sqrt(2 * Math.PI * k) / p, 1.0 / k);
    return planner.search(region, degree * p / 2, 1, gap -> new TightestHub(columns, k, gap));
  }

  /** Looks at every pair twice, and in return holds the lists of only a few variables at once. */
  private Pairs tightestHubByRows(int k) {
    TightestHub hub = new TightestHub(columns, k, 1);
    eachNearest(k, () -> hub.reach(0, 0), (pairs, variable) -> hub.challenge(pairs));
    return hub.finish();
  }

  private void eachNearest(int k, DoubleSupplier widestGap, ObjIntConsumer<Pairs> consumer) {
    long affordable = MOST_LISTED / 8 / k / workers.threads();
    int even = usable.length / (8 * workers.threads());
    int step = (int) Math.max(4, Math.min(Math.min(1024, even), affordable));
    workers.forEach(
        (usable.length + step - 1) / step,
        task -> {
          int from = task * step;
          int[] rows = Arrays.copyOfRange(usable, from, Math.min(usable.length, from + step));
          NearestPartners sink = new NearestPartners(rows, k, widestGap.getAsDouble());
          planner.sweep(Region.between(rows, usable, Direction.ANY), sink);
          for (int variable : rows) {
            consumer.accept(sink.finish(variable), variable);
          }
        });
  }

  private Region all() {
    return Region.within(usable, Direction.ANY);
  }
}
