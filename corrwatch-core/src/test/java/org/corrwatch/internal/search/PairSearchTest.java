package org.corrwatch.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.ScalarTileKernel;
import org.corrwatch.internal.kernel.TileKernel;
import org.corrwatch.internal.search.Route.Strategy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds every route to the bits that sorting all pairs gives. */
class PairSearchTest {
  private static final Workers THREE = Workers.of(ForkJoinPool.commonPool(), 3);
  private static final Comparator<Pair> ORDER =
      Comparator.comparingDouble(Pair::gap).thenComparingInt(Pair::a).thenComparingInt(Pair::b);

  private record Pair(int a, int b, double gap, double correlation) {}

  @Property(tries = 120, seed = "1", shrinking = ShrinkingMode.OFF)
  void everyRouteAgreesWithSortingAllPairs(
      @ForAll Shape shape,
      @ForAll @IntRange(min = 2, max = 33) int n,
      @ForAll @IntRange(min = 1, max = 330) int p,
      @ForAll @IntRange(min = 1, max = 80) int k,
      @ForAll long seed) {
    double[][] rows = shape.rows(n, p, seed);
    List<List<Pair>> partners = allPartners(rows);
    List<Pair> all =
        partners.stream().flatMap(List::stream).filter(x -> x.a < x.b).sorted(ORDER).toList();
    int count = Math.min(all.size(), 3 * k);
    double least = count == 0 ? 0.5 : Math.abs(all.get(count - 1).correlation);
    List<Pair> strong = all.stream().filter(x -> Math.abs(x.correlation) >= least).toList();
    onEveryRoute(
        rows,
        Workers.single(),
        search -> {
          assertThat(list(search.tightestHub(1))).isEqualTo(hub(partners, 1));
          assertThat(list(search.tightestHub(k))).isEqualTo(hub(partners, k));
          assertThat(list(search.strongest(3 * k))).isEqualTo(all.subList(0, count));
          assertThat(list(search.atLeast(least))).isEqualTo(strong);
        });
    PairSearch search = new PairSearch(n, p, THREE);
    search.load(rows, new BitSet());
    assertThat(search.nearest(k).stream().map(PairSearchTest::list).toList())
        .isEqualTo(partners.stream().map(x -> x.subList(0, Math.min(k, x.size()))).toList());
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void wideBatchesGiveTheSameBitsOnEveryRouteAndThreeThreads(Shape shape) {
    for (int n : new int[] {6, 12, 40}) {
      double[][] rows = shape.rows(n, 3001, n + shape.name().length());
      Route plain = Route.of(Strategy.TILES, new ScalarTileKernel());
      PairSearch reference = new PairSearch(n, 3001, Workers.single(), plain);
      reference.load(rows, new BitSet());
      List<List<Pair>> expected = answers(reference);
      onEveryRoute(rows, THREE, search -> assertThat(answers(search)).isEqualTo(expected));
    }
  }

  @Test
  void pruningGivesWayToTilesWhenNoPairIsClose() {
    // All 4,095 patterns of two levels over 13 rows: far apart, and tied everywhere.
    double[][] rows = new double[13][4095];
    for (int t = 0; t < 13; t++) {
      for (int j = 0; j < 4095; j++) {
        rows[t][j] = (j + 1) >> t & 1;
      }
    }
    List<List<Pair>> found = new ArrayList<>();
    onEveryRoute(rows, THREE, search -> found.add(list(search.tightestHub(1))));
    assertThat(found).containsOnly(found.get(0));
    assertThat(Math.abs(found.get(0).get(0).correlation))
        .isBetween(6 / 7.0 - 1e-14, 6 / 7.0 + 1e-14);
  }

  @Test
  void pruningLooksAtFewOfThePairsOfAnyShape() {
    int p = 30_000;
    for (Shape shape : Shape.values()) {
      CountingKernel kernel = new CountingKernel();
      PairSearch search =
          new PairSearch(10, p, Workers.single(), Route.of(Strategy.AUTOMATIC, kernel));
      search.load(shape.rows(10, p, 3), new BitSet());
      assertThat(search.tightestHub(1).size()).isEqualTo(1);
      assertThat(kernel.pairs).as(shape.name()).isLessThan((long) p * p / 2 / 20);
      kernel.pairs = 0;
      assertThat(search.hubCandidates(1, j -> j < p / 2).size()).isEqualTo(1);
      assertThat(kernel.pairs).as("between halves, " + shape).isLessThan((long) p * p / 4 / 20);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 900, 1700, 2500, 3300, 3990})
  void changingToThePrunedSearchKeepsWhatTheTilesFound(int copied) {
    int p = 4000;
    double[][] rows = Shape.INDEPENDENT.rows(30, p, 5);
    Arrays.stream(rows).forEach(row -> row[copied + 1] = row[copied]);
    CountingKernel kernel = new CountingKernel();
    PairSearch search =
        new PairSearch(30, p, Workers.single(), Route.of(Strategy.AUTOMATIC, kernel));
    search.load(rows, new BitSet());
    assertThat(list(search.tightestHub(1))).containsExactly(new Pair(copied, copied + 1, 0, 1));
    assertThat(kernel.pairs).isLessThan((long) (1.05 * p * p / 2));
  }

  private static final class CountingKernel implements TileKernel {
    private final TileKernel kernel = new ScalarTileKernel();
    private long pairs;

    @Override
    public int width() {
      return kernel.width();
    }

    @Override
    public int next(
        float[] rows,
        int row,
        float[] columns,
        int from,
        int to,
        int d,
        float floor,
        float[] tile) {
      int found = kernel.next(rows, row, columns, from, to, d, floor, tile);
      pairs += (long) ROWS * width() * (Math.min(to, found + 1) - from);
      return found;
    }
  }

  private static List<List<Pair>> answers(PairSearch search) {
    return List.of(
        list(search.tightestHub(1)), list(search.tightestHub(4)), list(search.strongest(2000)));
  }

  private static void onEveryRoute(double[][] rows, Workers workers, Consumer<PairSearch> check) {
    for (Strategy strategy : Strategy.values()) {
      for (Route route : List.of(Route.of(strategy, new ScalarTileKernel()), Route.of(strategy))) {
        PairSearch search = new PairSearch(rows.length, rows[0].length, workers, route);
        search.load(rows, new BitSet());
        check.accept(search);
      }
    }
  }

  private static List<List<Pair>> allPartners(double[][] rows) {
    int p = rows[0].length;
    UnitVectors units = new UnitVectors(rows.length, p);
    int[] usable = units.load(rows, new BitSet(), Workers.single());
    List<List<Pair>> partners = new ArrayList<>();
    for (int a = 0; a < p; a++) {
      List<Pair> pairs = new ArrayList<>();
      for (int b : usable) {
        if (a != b && Arrays.binarySearch(usable, a) >= 0) {
          double signed = units.signedGap(a, b);
          double gap = Math.abs(signed);
          boolean negative = (Math.copySign(1, signed) < 0) != units.foldedApart(a, b);
          pairs.add(new Pair(a, b, gap, negative ? gap - 1 : 1 - gap));
        }
      }
      pairs.sort(ORDER);
      partners.add(pairs);
    }
    return partners;
  }

  private static List<Pair> hub(List<List<Pair>> partners, int k) {
    return partners.stream()
        .filter(pairs -> pairs.size() >= k)
        .min(Comparator.comparing(pairs -> pairs.get(k - 1), ORDER))
        .map(pairs -> pairs.subList(0, k))
        .orElse(List.of());
  }

  private static List<Pair> list(Pairs pairs) {
    return IntStream.range(0, pairs.size())
        .mapToObj(
            i -> new Pair(pairs.first(i), pairs.second(i), pairs.gap(i), pairs.correlation(i)))
        .toList();
  }
}
