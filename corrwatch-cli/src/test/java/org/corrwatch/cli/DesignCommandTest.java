package org.corrwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignCommandTest {
  @Test
  void givesTheCalibratedThresholdBesideTheTheorems() {
    JsonNode answer = design("--arl 1000 --j1 3.5 --j0 0.6,1.4");
    double leastDivergence = Math.log(2.5) + 0.4 - 1;

    assertThat(answer.get("threshold").asDouble()).isCloseTo(7.22, within(0.05));
    assertThat(answer.get("bound_threshold").asDouble())
        .isCloseTo(Math.log(2 / leastDivergence * 1000 * Math.log(1000)), within(1e-9));
    assertThat(answer.get("kl").asDouble()).isCloseTo(0.5385, within(1e-4));
    assertThat(answer.get("delay").asDouble()).isCloseTo(12.3, within(0.2));
    assertThat(answer.get("kappa").asDouble()).isCloseTo(0.33, within(0.005));
    assertThat(answer.get("j0_arl").asDouble())
        .isBetween(answer.get("j0_arl_bound").asDouble(), 1e3);
    assertThat(answer.get("failed_assumptions")).isEmpty();
  }

  @Test
  void aDurationCountsBatchesOfRows() {
    JsonNode answer = design("--arl 30d --step 15s --batch 20 --variables 1000000 --rho 0.6,0.99");

    assertThat(answer.get("arl").asDouble()).isEqualTo(30.0 * 24 * 12);
    assertThat(answer.at("/pairs/0/scan_delay").asDouble())
        .isGreaterThan(answer.at("/pairs/1/scan_delay").asDouble())
        .isLessThan(answer.at("/pairs/0/glr_delay").asDouble());
    assertThat(answer.get("scan_follows_all_pairs").asBoolean()).isFalse();
  }

  @Test
  void aThresholdGivesItsMeanTime() {
    assertThat(design("--method cusum --j1 2 --threshold 4").get("arl").asDouble())
        .isCloseTo(427.7, within(1.0));
  }

  @Test
  void theGaussianFamilyGivesTheLemmasKappa() {
    assertThat(design("--family gaussian --epsilon 1 --j0 -0.2").get("kappa").asDouble())
        .isCloseTo(0.6, within(1e-9));
  }

  @Test
  void saysWhichAssumptionsFail() {
    assertThat(design("--j0 2 --j1 1.2").get("kappa").isNull()).isTrue();
    assertThat(Cli.run("design", "--j0", 2, "--j1", 1.2).out())
        .contains("Assumption 1 fails", "Assumption 4 fails")
        .doesNotContain("NaN", "Infinity");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--arl 5|--arl must be from 10",
        "--arl 3d|needs --step",
        "--j1 1|--j1 must be",
        "--j0 1.4,0.6|--j0 must be",
        "--rho 1.2|--rho must be",
        "--variables 1|--variables must be",
        "--window -1|--window must be",
        "--threshold 900|--threshold must give",
        "--method sr --j0 1.2|--j0 applies only"
      })
  void badOptionsAreRefusedByName(String options, String message) {
    Cli run = Cli.run((Object[]) ("design " + options).split(" ", -1));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
  }

  private static JsonNode design(String options) {
    return Cli.parse(Cli.run((Object[]) ("design --format json " + options).split(" ", -1)).out());
  }
}
