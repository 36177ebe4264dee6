package org.corrwatch.cli.internal.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Method;
import org.corrwatch.sequential.ExponentialFamily;
import org.corrwatch.sequential.Glr;
import org.corrwatch.sequential.RunLength;
import org.corrwatch.simulation.Dispersion;
import org.corrwatch.simulation.Simulation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairDelayTest {
  private static final double ARL = 500;

  @ParameterizedTest
  @CsvSource({
    "GLR,10,40,0.9",
    "GLR,30,5,-0.5",
    "GLR,12,100,0.93",
    "SCAN,10,40,0.5",
    "SCAN,6,100,-0.8"
  })
  void theShortcutAgreesWithTheDetector(Method method, int n, int p, double rho) {
    Glr rule = Glr.of(ExponentialFamily.coherence(), 1.5);
    PairDelay shortcut = new PairDelay(n, p, rho);
    RunLength expected =
        method == Method.GLR ? shortcut.byRule(rule, rule.threshold(ARL)) : shortcut.byScan(ARL);

    List<String> names = IntStream.range(0, p).mapToObj(Integer::toString).toList();
    Simulation data = Simulation.gaussian(Dispersion.diagonal(p).withPair(0, 3, rho), 1);
    double[] delays = new double[300];
    Arrays.setAll(
        delays,
        path -> {
          Detector detector =
              Detector.builder(names).batchSize(n).method(method).arl(ARL).independent().build();
          int batches = 1;
          while (detector.addBatch(data.nextRows(n)).stream()
              .noneMatch(Event.Alarm.class::isInstance)) {
            batches++;
          }
          return batches;
        });
    RunLength actual = PaperExperiment.summarise(delays);

    double error = Math.hypot(actual.standardError(), expected.standardError());
    assertThat(actual.mean()).isCloseTo(expected.mean(), within(4 * error));
  }
}
