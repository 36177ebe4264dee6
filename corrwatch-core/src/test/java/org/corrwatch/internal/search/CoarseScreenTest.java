package org.corrwatch.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.internal.kernel.TileKernel.ROWS;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.BitSet;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.Kernels;
import org.corrwatch.internal.search.Region.Direction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoarseScreenTest {
  @BeforeAll
  static void needsVectors() {
    assumeTrue(Kernels.coarse(Long.MAX_VALUE).isPresent());
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void everyPairPassesAtItsOwnGap(Shape shape) {
    for (int n = 2; n <= 257; n++) {
      assertEveryPairPasses(shape.rows(n, ROWS, 7919L * n));
    }
  }

  /**
   * Equal coordinates all round the same way, which is the worst for the margin and for overflow.
   */
  @Test
  void copiesPassWhenAllTheirRoundingErrorsAddUp() {
    for (int n = 2; n <= 257; n++) {
      double[][] rows = new double[n][ROWS];
      double sum = 0;
      for (int t = 1; t < n; t++) {
        double value = (sum - Math.sqrt(t * (t + 1.0))) / t; // makes this Helmert contrast 1
        Arrays.fill(rows[t], value);
        sum += value;
      }
      assertEveryPairPasses(rows);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void clogsOnlyWhereItCannotRankThePairs(boolean commonFactor) {
    double[][] rows = Shape.INDEPENDENT.rows(30, 3000, 1);
    for (int t = 0; commonFactor && t < rows.length; t++) {
      double factor = 3.0 * t;
      rows[t] = Arrays.stream(rows[t]).map(value -> value + factor).toArray();
    }
    UnitVectors units = new UnitVectors(30, 3000);
    int[] all = units.load(rows, new BitSet(), Workers.single());
    Sweep sweep = new Sweep(units, new StrongestPairs(1, 0.2));

    int stop = sweep.block(Region.within(all, Direction.ANY), screen(units, all), 0, 2800, 3000);

    assertThat(stop).isEqualTo(commonFactor ? ROWS : Integer.MAX_VALUE);
  }

  private static void assertEveryPairPasses(double[][] rows) {
    UnitVectors units = new UnitVectors(rows.length, ROWS);
    int[] all = units.load(rows, new BitSet(), Workers.single());
    CoarseScreen screen = screen(units, all);
    screen.load(all, 0, all.length);
    for (int i = 0; i < all.length; i++) {
      for (int j = 0; j < all.length; j++) {
        int at = i * screen.width() + j;
        screen.aim(Math.abs(units.signedGap(all[i], all[j])));
        assertThat(screen.nextTile(0, 0, 1)).isZero();
        assertThat(screen.nextPair(at, at + 1)).isEqualTo(at);
      }
    }
  }

  private static CoarseScreen screen(UnitVectors units, int[] rows) {
    return new CoarseScreen(
        Kernels.coarse(Long.MAX_VALUE).orElseThrow(), units, CoarseScreen.packRows(units, rows));
  }
}
