package org.corrwatch.past;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.corrwatch.past.Histories.inFours;
import static org.corrwatch.past.Histories.lasting;
import static org.corrwatch.past.Histories.past;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleUnaryOperator;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.past.Difference.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplainTest {
  private final Random random = new Random(1);
  private final double[][] rows = lasting(inFours(random, 1100, 24), 0.5);

  private void change(int variable, int fromRow, DoubleUnaryOperator to) {
    for (int t = fromRow - 1; t < rows.length; t++) {
      rows[t][variable] = to.applyAsDouble(rows[t][variable]);
    }
  }

  private static Difference only(Explanation explanation) {
    assertThat(explanation.differences()).filteredOn(Difference::standsOut).hasSize(1);
    return explanation.differences().get(0);
  }

  @Test
  void aShiftIsQuotedByItsMeansAndItsPeak() {
    change(5, 1001, x -> x + 4);
    Difference found = only(past(rows).explain(1001));
    double[] after = Arrays.stream(rows, 1000, 1100).mapToDouble(row -> row[5]).toArray();

    assertThat(found.kind()).isEqualTo(Kind.LEVEL);
    assertThat(found.variables()).containsExactly("x5");
    assertThat(found.before()).isCloseTo(0, within(0.5));
    assertThat(found.after()).isCloseTo(Arrays.stream(after).average().orElseThrow(), within(1e-9));
    assertThat(found.peak()).isEqualTo(Arrays.stream(after).max().orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 4})
  void aFrozenOrNoisySensorIsAChangeOfSpread(double factor) {
    change(7, 1001, x -> factor * x);
    Difference found = only(past(rows).explain(1001));

    assertThat(found.kind()).isEqualTo(Kind.SPREAD);
    assertThat(found.variables()).containsExactly("x7");
    assertThat(found.after() / found.before()).isCloseTo(factor, within(0.3 * factor));
  }

  @Test
  void aLevelThatIsMultipliedWithItsNoiseIsToldAsALevel() {
    change(7, 1, x -> 10 + x);
    change(7, 1001, x -> 9 * x);
    Difference found = only(past(rows).explain(1001));

    assertThat(found.kind()).isEqualTo(Kind.LEVEL);
    assertThat(found.after()).isCloseTo(90, within(6.0));
  }

  @Test
  void aVariableThatLeavesItsGroupIsBlamedAndNotItsPartners() {
    double[][] left =
        Histories.moves(random, 1100, 120, (t, j) -> j == 6 && t >= 1000 ? 99 : j / 4);
    Difference found = only(past(lasting(left, 0.7)).explain(1001));
    int partner = Integer.parseInt(found.variables().get(1).substring(1));

    assertThat(found.kind()).isEqualTo(Kind.LINK);
    assertThat(found.variables())
        .startsWith("x6")
        .containsExactlyInAnyOrder("x4", "x5", "x6", "x7");
    assertThat(found.before())
        .isCloseTo(Histories.spearman(left, 6, partner, 1, 1000), within(1e-9));
    assertThat(found.after())
        .isCloseTo(Histories.spearman(left, 6, partner, 1001, 1100), within(1e-9));
  }

  @Test
  void aNewLinkBetweenStrangersIsListedOnce() {
    double[][] met = Histories.moves(random, 1100, 60, (t, j) -> j == 40 && t >= 1000 ? 3 : j);

    assertThat(only(past(met).explain(1001)).variables()).containsExactlyInAnyOrder("x3", "x40");
  }

  @Test
  void fiveRowsAreEnough() {
    change(2, 1096, x -> x - 12);
    Explanation explanation = past(rows).explain(1096);

    assertThat(only(explanation).variables()).containsExactly("x2");
    assertThat(explanation.comparedLinks()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {961, 1021})
  void aMomentThatIsALittleOffStillFindsTheChange(int row) {
    change(9, 1001, x -> x + 6);

    assertThat(only(past(rows).explain(row)).variables()).containsExactly("x9");
  }

  @Test
  void errorsWhereThereWereNoneStandOutAndATrifleRanksBelowThem() {
    change(0, 1, x -> 0);
    change(0, 1001, x -> 3);
    change(1, 1, x -> 1e9);
    change(1, 1001, x -> x + 4096);
    change(2, 1, x -> 0.1);

    assertThat(past(rows).explain(1001).differences())
        .filteredOn(Difference::standsOut)
        .extracting(Difference::variables)
        .containsExactly(List.of("x0"), List.of("x1"));
  }

  @Test
  void aSlightlyFasterCounterDoesNotStandOutAmongPerfectlyRegularOnes() {
    double[][] counters = new double[1100][];
    Arrays.setAll(counters, t -> new double[] {t + 0.02 * Math.max(0, t - 1000)});

    assertThat(past(counters).explain(1001).differences())
        .isNotEmpty()
        .noneMatch(Difference::standsOut);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 20})
  void aWildCellInThePastHidesNoShiftOfItsOwnVariableOrAnother(int wild) {
    rows[400][wild] = 1e9;
    change(5, 1001, x -> x + 5);

    assertThat(only(past(rows).explain(1001)).variables()).containsExactly("x5");
  }

  @Test
  void gapsAndLateSeriesHideNothingAndInventNothing() {
    change(5, 1001, x -> x + 5);
    for (int t = 0; t < rows.length; t++) {
      rows[t][random.nextInt(24)] = Double.NaN;
      rows[t][1] = t < 800 ? Double.NaN : rows[t][1];
      rows[t][2] = t < 1000 ? rows[t][2] : Double.NaN;
      rows[t][3] = Double.NaN;
    }
    rows[400][8] = Double.POSITIVE_INFINITY;

    assertThat(only(past(rows).explain(1001)).variables()).containsExactly("x5");
  }

  @Test
  void aGroupWithSeveralChangesOutranksOneWithASlightlyLargerOne() {
    change(0, 1001, x -> x + 30);
    List.of(12, 13, 14).forEach(j -> change(j, 1001, x -> x + 20));
    List<Explanation.Group> groups =
        past(rows)
            .explain(1001)
            .groups(
                name -> name.equals("x23") ? null : "g" + Integer.parseInt(name.substring(1)) / 4);

    assertThat(groups).extracting(Explanation.Group::name).hasSize(6).startsWith("g3", "g0");
    assertThat(groups.get(0).variables()).containsExactlyInAnyOrder("x12", "x13", "x14");
    assertThat(groups.get(2).pValue()).isGreaterThan(Explanation.SIGNIFICANT);
  }

  /** At a true rate of 5%, more than 8 of 60 has a chance of 0.3%. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.95, 1})
  void noiseSlowSeriesAndRandomWalksAreRankedButSeldomStandOut(double kept) {
    int claimed = 0;
    for (int trial = 0; trial < 60; trial++) {
      List<Difference> found =
          past(lasting(inFours(random, 600, 8), kept)).explain(571).differences();
      assertThat(found).isNotEmpty();
      claimed += found.get(0).standsOut() ? 1 : 0;
    }
    assertThat(claimed).isLessThanOrEqualTo(8);
  }

  @Test
  void threadsChangeNothingAndProgressEndsAtOne() {
    double[][] wide = inFours(random, 400, 300);
    List<Double> told = new ArrayList<>();
    Past shared = past(wide).withWorkers(Workers.of(ForkJoinPool.commonPool(), 3));

    assertThat(shared.withProgress(told::add).explain(361).differences().toString())
        .isEqualTo(past(wide).explain(361).differences().toString());
    assertThat(told).isSorted().endsWith(1.0);
  }

  @Test
  void everyMomentWithEnoughRowsHasAnAnswerAndNoOtherHas() {
    Past brief = past(inFours(random, 260, 4));
    for (int row = Past.FEWEST_BEFORE + 1; row <= 256; row++) {
      assertThat(brief.explain(row).differences())
          .isNotEmpty()
          .allMatch(it -> it.pValue() > 0 && it.pValue() <= 1);
    }
    for (int row : new int[] {-1, 30, 257, Integer.MAX_VALUE}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> brief.explain(row))
          .withMessageContaining("of 260");
    }
  }
}
