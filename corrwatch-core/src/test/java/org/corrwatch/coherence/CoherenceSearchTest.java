package org.corrwatch.coherence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.corrwatch.coherence.Coherence.Partner;
import org.corrwatch.coherence.CorrelationGraph.Edge;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.search.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the searches to Pearson's formula in exact arithmetic. */
class CoherenceSearchTest {
  @Property(tries = 60, seed = "2")
  void agreesWithPearsonsFormula(
      @ForAll Shape shape,
      @ForAll @IntRange(min = 3, max = 14) int n,
      @ForAll @IntRange(min = 8, max = 21) int p,
      @ForAll @IntRange(min = 1, max = 3) int k,
      @ForAll long seed) {
    double[][] rows = shape.rows(n, p, seed);
    int[] usable = IntStream.range(0, p).filter(j -> varies(rows, j)).toArray();
    List<Coherence> each = CorrelationGraph.of(rows, Workers.single()).nearest(k);
    double expected = 0;
    for (int a : usable) {
      double[] strengths =
          Arrays.stream(usable)
              .filter(b -> b != a)
              .mapToDouble(b -> Math.abs(pearson(rows, a, b).doubleValue()))
              .sorted()
              .toArray();
      double kth = strengths.length < k ? 0 : strengths[strengths.length - k];
      assertThat(each.get(a).value()).isCloseTo(kth, within(1e-14));
      expected = Math.max(expected, kth);
    }

    Coherence found = find(rows, k);

    assertThat(found.usable()).isEqualTo(usable.length);
    assertThat(found.value()).isCloseTo(expected, within(1e-14));
    assertThat(found.partners()).hasSize(usable.length > k ? k : 0);
    for (Partner partner : found.partners()) {
      assertThat(partner.correlation())
          .isCloseTo(
              pearson(rows, found.variable(), partner.variable()).doubleValue(), within(1e-14));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-6, 1e-9})
  void complementKeepsItsDigitsWhenTheValueRoundsToOne(double noise) {
    double[][] rows = Shape.INDEPENDENT.rows(12, 700, 5);
    for (double[] row : rows) {
      row[650] = -3 * row[17] + noise * row[650];
    }
    Coherence found = find(rows, 1);
    assertThat(found.variable()).isEqualTo(17);
    assertThat(found.complement())
        .isCloseTo(
            BigDecimal.ONE.add(pearson(rows, 17, 650)).doubleValue(), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e170, 1e-170, 4e307, 1e-320})
  void unitsDoNotMatter(double unit) {
    double[][] rows = Shape.INDEPENDENT.rows(10, 30, 6);
    for (double[] row : rows) {
      Arrays.setAll(row, j -> j % 3 == 0 ? row[j] : row[j] * unit);
    }
    assertEveryCorrelationIsExact(rows);
  }

  @Test
  void largeOffsetsCancel() {
    double[][] rows = Shape.INDEPENDENT.rows(10, 30, 7);
    for (double[] row : rows) {
      Arrays.setAll(row, j -> row[j] + (j % 2 == 0 ? 1e9 : -1e14));
    }
    assertEveryCorrelationIsExact(rows);
  }

  @Test
  void tiesAmongRescaledCopiesGoToTheLowerColumns() {
    double[][] rows = Shape.INDEPENDENT.rows(10, 900, 8);
    for (double[] row : rows) {
      row[899] = row[700] = row[600];
      row[800] = 0.1 * row[40];
      row[500] = -7 * row[40];
      row[850] = row[40];
    }
    assertThat(find(rows, 2))
        .isEqualTo(
            new Coherence(1, 0, 40, List.of(new Partner(500, -1), new Partner(800, 1)), 900));
  }

  @Test
  void skipsExcludedConstantAndNonFiniteColumnsBatchByBatch() {
    double[][] rows = Shape.INDEPENDENT.rows(6, 6, 9);
    CoherenceSearch search = CoherenceSearch.of(6, 6, 2, Workers.single());
    Coherence whole = search.find(rows);
    double[][] damaged = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(damaged).forEach(row -> row[0] = 0.1);
    damaged[0][1] = Double.POSITIVE_INFINITY;
    damaged[5][2] = Double.NaN;
    BitSet excluded = new BitSet();
    excluded.set(5, 99);

    assertThat(search.find(damaged).usable()).isEqualTo(3);
    assertThat(search.find(damaged, excluded)).isEqualTo(new Coherence(0, 1, -1, List.of(), 2));
    assertThat(search.find(rows)).isEqualTo(whole);
  }

  @Test
  void strongestEdgesAreFoundWhenTheSampledColumnsMislead() {
    // The columns that the search samples to guess its threshold are the only correlated ones.
    double[][] rows = Shape.INDEPENDENT.rows(40, 160, 10);
    Random random = new Random(11);
    for (double[] row : rows) {
      double common = 3 * random.nextGaussian();
      IntStream.range(0, 40).forEach(i -> row[4 * i + i % 4] += common);
    }
    CorrelationGraph graph = CorrelationGraph.of(rows, Workers.single());
    assertThat(graph.strongest(1500)).isEqualTo(graph.edges(0).subList(0, 1500));
  }

  @Test
  void refusesOtherShapes() {
    CoherenceSearch search = CoherenceSearch.of(4, 3, 1, Workers.single());
    assertThatIllegalArgumentException().isThrownBy(() -> search.find(new double[5][3]));
    assertThatIllegalArgumentException().isThrownBy(() -> search.find(new double[4][4]));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CoherenceSearch.of(4, 3, 0, Workers.single()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CoherenceSearch.of(5000, 1_000_000, 1, Workers.single()))
        .withMessageContaining("fewer rows");
  }

  private static void assertEveryCorrelationIsExact(double[][] rows) {
    List<Edge> edges = CorrelationGraph.of(rows, Workers.single()).edges(0);
    assertThat(edges).hasSize(rows[0].length * (rows[0].length - 1) / 2);
    for (Edge edge : edges) {
      assertThat(edge.correlation())
          .isCloseTo(pearson(rows, edge.a(), edge.b()).doubleValue(), within(1e-14));
    }
  }

  private static Coherence find(double[][] rows, int k) {
    return CoherenceSearch.of(rows.length, rows[0].length, k, Workers.single()).find(rows);
  }

  private static boolean varies(double[][] rows, int j) {
    return Arrays.stream(rows).allMatch(row -> Double.isFinite(row[j]))
        && Arrays.stream(rows).anyMatch(row -> row[j] != rows[0][j]);
  }

  private static BigDecimal pearson(double[][] rows, int a, int b) {
    MathContext digits = new MathContext(40);
    BigDecimal scale = comoment(rows, a, a).multiply(comoment(rows, b, b), digits).sqrt(digits);
    return comoment(rows, a, b).divide(scale, digits);
  }

  /** Returns n Σxy − Σx Σy. */
  private static BigDecimal comoment(double[][] rows, int a, int b) {
    BigDecimal x = BigDecimal.ZERO;
    BigDecimal y = BigDecimal.ZERO;
    BigDecimal xy = BigDecimal.ZERO;
    for (double[] row : rows) {
      x = x.add(new BigDecimal(row[a]));
      y = y.add(new BigDecimal(row[b]));
      xy = xy.add(new BigDecimal(row[a]).multiply(new BigDecimal(row[b])));
    }
    return xy.multiply(BigDecimal.valueOf(rows.length)).subtract(x.multiply(y));
  }
}
