package org.corrwatch.coherence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.corrwatch.concurrent.Workers;
import org.corrwatch.simulation.Dispersion;
import org.corrwatch.simulation.Simulation;
import org.junit.jupiter.api.Test;

class HubsTest {
  @Test
  void aPlantedHubComesFirstWithItsPartners() {
    Dispersion planted = Dispersion.diagonal(300).withHub(7, new int[] {1, 50, 299}, -0.6);
    double[][] rows = Simulation.gaussian(planted, 1).nextRows(200);

    Hubs.Hub best = Hubs.atLevel(rows, 3, 0.01, Workers.single()).hubs().get(0);

    assertThat(best.variable()).isEqualTo(7);
    assertThat(best.pValue()).isLessThan(1e-20);
    assertThat(best.partners().subList(0, 3))
        .allMatch(partner -> partner.correlation() < -0.4)
        .map(Coherence.Partner::variable)
        .containsExactlyInAnyOrder(1, 50, 299);
  }

  @Test
  void thereIsAHubExactlyWhenTheCoherenceReachesRho() {
    double[][] rows = Simulation.gaussian(Dispersion.diagonal(30), 2).nextRows(10);
    Coherence v = CoherenceSearch.of(10, 30, 2, Workers.single()).find(rows);

    assertThat(Hubs.atCorrelation(rows, 2, v.value() + 1e-9, Workers.single()).hubs()).isEmpty();
    assertThat(Hubs.atCorrelation(rows, 2, v.value() - 1e-9, Workers.single()).hubs())
        .map(Hubs.Hub::variable)
        .contains(v.variable());
  }

  @Test
  void independentVariablesGiveAHubAtTheFamilyWiseRate() {
    int trials = 2000;
    Simulation data = Simulation.gaussian(Dispersion.diagonal(30), 3);
    double found = 0;
    for (int i = 0; i < trials; i++) {
      found += Hubs.atLevel(data.nextRows(10), 2, 0.1, Workers.single()).hubs().isEmpty() ? 0 : 1;
    }
    assertThat(found / trials).isCloseTo(0.1, within(4 * Math.sqrt(0.09 / trials)));
  }
}
