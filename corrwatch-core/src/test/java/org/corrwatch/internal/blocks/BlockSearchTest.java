package org.corrwatch.internal.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.corrwatch.coherence.CoherenceSearch;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.search.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BlockSearchTest {
  private static final Workers ONE = Workers.single();

  @Property(tries = 150, seed = "3", shrinking = ShrinkingMode.OFF)
  void mergedBlocksEqualOneSearch(
      @ForAll Shape shape,
      @ForAll @IntRange(min = 3, max = 16) int n,
      @ForAll @IntRange(min = 1, max = 300) int p,
      @ForAll @IntRange(min = 1, max = 6) int k,
      @ForAll @IntRange(min = 1, max = 5) int blocks,
      @ForAll long seed) {
    assertSame(shape.rows(n, p, seed), k, blocks, new Random(seed));
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void blocksWideEnoughToPruneEqualOneSearch(Shape shape) {
    double[][] rows = shape.rows(7, 9001, 4);
    assertSame(rows, 1, 2, new Random(1));
    assertSame(rows, 3, 2, new Random(2));
  }

  @Test
  void refusesAColumnThatIsInBothBlocks() {
    double[][] rows = new double[4][2];
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> BlockSearch.between(rows, new int[] {0, 3}, rows, new int[] {3, 4}, 1, ONE));
  }

  private static void assertSame(double[][] rows, int k, int blocks, Random random) {
    int p = rows[0].length;
    int[] owner = random.ints(p, 0, blocks).toArray();
    int[][] columns = new int[blocks][];
    Arrays.setAll(columns, b -> IntStream.range(0, p).filter(j -> owner[j] == b).toArray());
    List<long[]> findings = new ArrayList<>();
    for (int a = 0; a < blocks; a++) {
      double[][] block = select(rows, columns[a]);
      findings.add(BlockSearch.within(block, columns[a], k, ONE));
      for (int b = 0; b < a; b++) {
        findings.add(
            BlockSearch.between(block, columns[a], select(rows, columns[b]), columns[b], k, ONE));
      }
    }
    Collections.shuffle(findings, random);
    assertThat(BlockSearch.merge(findings, k))
        .isEqualTo(CoherenceSearch.of(rows.length, p, k, ONE).find(rows));
  }

  private static double[][] select(double[][] rows, int[] columns) {
    return Arrays.stream(rows)
        .map(row -> Arrays.stream(columns).mapToDouble(j -> row[j]).toArray())
        .toArray(double[][]::new);
  }
}
