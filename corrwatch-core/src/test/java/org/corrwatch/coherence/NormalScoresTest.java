package org.corrwatch.coherence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.corrwatch.concurrent.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NormalScoresTest {
  private static final int P = 40;
  private static final int BATCHES = 1000;

  private final Random random = new Random(4);

  @ParameterizedTest
  @CsvSource({
    "cauchy, 6, 40",
    "cauchy, 30, 40",
    "cauchy, 30, 6",
    "skewed, 10, 40",
    "coin, 10, 40",
    "rare, 30, 40"
  })
  void independentVariablesOfAnyShapeAreRejectedAtTheLevel(String shape, int n, int columns) {
    NormalScores scores = new NormalScores(P);
    CoherenceSearch search = CoherenceSearch.of(n, P, 1, Workers.single());
    double rejected = 0;
    for (int batch = 0; batch < BATCHES; batch++) {
      double[][] rows = batch(shape, n, columns);
      scores.apply(rows);
      Coherence found = search.find(rows);
      rejected += NullLaw.of(n, found.usable(), 1).pValue(found.complement()) < 0.05 ? 1 : 0;
    }
    assertThat(rejected / BATCHES).isCloseTo(0.05, within(3.5 * Math.sqrt(0.05 * 0.95 / BATCHES)));
  }

  @Test
  void gaussianVariablesAreLeftAsTheyAre() {
    NormalScores scores = new NormalScores(P);
    for (int batch = 0; batch < BATCHES; batch++) {
      scores.apply(batch("none", 20, 0));
    }
    assertThat(scores.replaced()).isZero();
  }

  @Test
  void linkBetweenHeavyTailsIsStillFound() {
    double[][] rows = batch("cauchy", 100, P);
    Arrays.stream(rows).forEach(row -> row[1] += 2 * row[0]);
    new NormalScores(P).apply(rows);
    assertThat(Hubs.atLevel(rows, 1, 0.001, Workers.single()).hubs())
        .extracting(Hubs.Hub::variable)
        .containsExactlyInAnyOrder(0, 1);
  }

  /** Returns independent variables, of which the first {@code columns} have this shape. */
  private double[][] batch(String shape, int n, int columns) {
    double[][] rows = new double[n][P];
    for (double[] row : rows) {
      Arrays.setAll(row, j -> j < columns ? draw(shape) : random.nextGaussian());
    }
    return rows;
  }

  private double draw(String shape) {
    return switch (shape) {
      case "cauchy" -> Math.tan(Math.PI * random.nextDouble());
      case "skewed" -> Math.exp(random.nextGaussian());
      case "coin" -> random.nextDouble() < 0.3 ? 1 : 0;
      default -> random.nextDouble() < 0.05 ? random.nextDouble() : 0;
    };
  }
}
