package org.corrwatch.past;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.corrwatch.past.Histories.moves;
import static org.corrwatch.past.Histories.past;
import static org.corrwatch.past.Histories.prices;
import static org.corrwatch.past.Histories.spearman;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import org.corrwatch.Event;
import org.corrwatch.concurrent.Workers;
import org.junit.jupiter.api.Test;

class RegimesTest {
  private final Random random = new Random(1);

  private static void assertCuts(List<Regime> regimes, int tolerance, int... rows) {
    assertThat(regimes).hasSize(rows.length + 1);
    for (int k = 0; k < rows.length; k++) {
      assertThat(regimes.get(k + 1).firstRow()).isCloseTo(rows[k], within(tolerance));
      assertThat(regimes.get(k + 1).firstRow()).isEqualTo(regimes.get(k).lastRow() + 1);
      assertThat(regimes.get(k + 1).pValue()).isLessThan(Regime.SIGNIFICANT);
    }
  }

  private double[][] regrouped() {
    return prices(
        random, moves(random, 1503, 12, (t, j) -> t < 414 ? j / 4 : t < 1005 ? j % 3 : j / 6));
  }

  @Test
  void groupsThatReformAreCutWithFiguresThatTheRowsBearOut() {
    double[][] rows = regrouped();
    List<Regime> regimes = past(rows).regimes();
    Regime second = regimes.get(1);
    Event.Pair pair = second.pairs().get(0);
    int a = Histories.names(12).indexOf(pair.a());
    int b = Histories.names(12).indexOf(pair.b());
    double mean = 0;
    for (int j = 0; j < 12; j++) {
      for (int i = 0; i < j; i++) {
        mean += spearman(rows, i, j, second.firstRow(), second.lastRow()) / 66;
      }
    }

    assertCuts(regimes, 8, 415, 1006);
    assertThat(regimes.get(0).firstRow()).isEqualTo(1);
    assertThat(regimes.get(2).lastRow()).isEqualTo(1503);
    assertThat(pair.before())
        .isCloseTo(spearman(rows, a, b, 1, second.firstRow() - 1), within(1e-9));
    assertThat(pair.after()).isEqualTo(second.correlation(pair.a(), pair.b()));
    assertThat(Math.abs(pair.after() - pair.before())).isGreaterThan(0.5);
    assertThat(second.meanCorrelation()).isCloseTo(mean, within(1e-9));
  }

  @Test
  void aSharpChangeIsCutOnItsRowAndNotOnABlock() {
    double[][] rows = moves(random, 400, 40, (t, j) -> t < 204 ? j / 2 : j % 20);

    assertCuts(past(rows).regimes(), 1, 205);
  }

  @Test
  void pricesAndTheirReturnsGiveTheSameCutsAndPValues() {
    double[][] prices = regrouped();
    double[][] returns = new double[prices.length - 1][12];
    for (int t = 0; t < returns.length; t++) {
      for (int j = 0; j < 12; j++) {
        returns[t][j] = prices[t + 1][j] / prices[t][j] - 1;
      }
    }

    assertThat(
            past(returns).regimes().stream()
                .skip(1)
                .map(it -> it.firstRow() + 1 + " " + it.pValue()))
        .hasSize(2)
        .isEqualTo(
            past(prices).regimes().stream()
                .skip(1)
                .map(it -> it.firstRow() + " " + it.pValue())
                .toList());
  }

  @Test
  void onePairAmongHundredsOfVariablesIsCutAndNamedOnAnyThreads() {
    double[][] rows =
        prices(random, moves(random, 1500, 200, (t, j) -> j == 150 && t >= 900 ? 7 : j));
    List<Regime> regimes = past(rows).regimes();

    assertCuts(regimes, 40, 901);
    assertThat(regimes.get(1).pairs())
        .extracting(pair -> pair.a() + pair.b())
        .containsExactly("x7x150");
    assertThat(
            past(rows).withWorkers(Workers.of(ForkJoinPool.commonPool(), 3)).regimes().toString())
        .isEqualTo(regimes.toString());
  }

  @Test
  void aSlightRiseOfAllCorrelationsIsCut() {
    double[][] moves = moves(random, 1000, 80, (t, j) -> j);
    for (int t = 600; t < moves.length; t++) {
      double market = 0.25 * random.nextGaussian();
      moves[t] = Arrays.stream(moves[t]).map(move -> move + market).toArray();
    }

    assertCuts(past(prices(random, moves)).regimes(), 50, 601);
  }

  /** Its mean correlation wavers far more than that of the rows before. */
  @Test
  void aMarketThatAppearsLateIsOneRegime() {
    int others = 0;
    for (int trial = 0; trial < 10; trial++) {
      others += past(moves(random, 2000, 24, (t, j) -> t < 1600 ? j : 0)).regimes().size() - 2;
    }
    assertThat(others).isBetween(0, 2);
  }

  @Test
  void aShortCrisisBetweenTwoLikeRegimesHasBothItsCuts() {
    double[][] moves = moves(random, 4000, 12, (t, j) -> t >= 2500 && t < 2560 ? 0 : j / 4);

    assertCuts(past(prices(random, moves)).regimes(), 8, 2501, 2561);
  }

  @Test
  void twoVariablesAreEnoughHoweverLongTheHistory() {
    assertCuts(past(moves(random, 500, 2, (t, j) -> t < 250 ? 0 : j)).regimes(), 25, 251);
    assertCuts(past(moves(random, 70_001, 2, (t, j) -> t < 43_210 ? 0 : j)).regimes(), 25, 43_211);
  }

  @Test
  void seriesThatBeginLateEndEarlyOrHaveGapsMakeNoCutAndHideNone() {
    double[][] rows = regrouped();
    for (int t = 0; t < rows.length; t++) {
      rows[t][0] = t < 700 ? Double.NaN : rows[t][0];
      rows[t][1] = t > 1250 ? Double.NaN : rows[t][1];
      rows[t][2] = 5;
      rows[t][3 + random.nextInt(9)] *= t % 3 == 0 ? Double.NaN : 1;
    }
    List<Regime> regimes = past(rows).regimes();

    assertCuts(regimes, 10, 415, 1006);
    assertThat(regimes.get(0).correlation("x0", "x3")).isNaN();
    assertThat(regimes).allMatch(regime -> regime.meanCorrelation() > 0.05);
  }

  /** At a true rate of 1%, more than 3 of 60 has a chance of 0.3%. */
  @Test
  void volatilityAloneMakesNoCut() {
    int cut = 0;
    for (int trial = 0; trial < 60; trial++) {
      cut += past(prices(random, Histories.inFours(random, 1000, 8))).regimes().size() > 1 ? 1 : 0;
    }
    assertThat(cut).isLessThanOrEqualTo(3);
  }

  @Test
  void tooLittleIsRefused() {
    assertThat(past(Histories.inFours(random, 60, 40)).regimes()).hasSize(1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> past(Histories.inFours(random, 59, 4)).regimes())
        .withMessageContaining("60 rows");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> past(new double[100][3]).regimes())
        .withMessageContaining("2 variables that move");
  }
}
