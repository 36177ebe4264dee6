package org.corrwatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Four variables share a load, which is gone from row 1,000 to row 1,600. Their noise stays. */
class LullTest {
  private static List<Event.Alarm> alarms(long seed, int firstRowApart) {
    Rows rows = new Rows(2000, 12, seed);
    for (int t = 0; t < 2000; t++) {
      double size = t < 1000 || t >= 1600 ? 2 : 0;
      double[] loads = new double[4];
      Arrays.fill(loads, rows.random.nextGaussian());
      loads[0] = t < firstRowApart ? loads[0] : rows.random.nextGaussian();
      for (int j = 0; j < loads.length; j++) {
        rows.values[t][j] += size * loads[j];
      }
    }
    return rows.alarms();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aLinkThatGoesQuietIsNotLost(long seed) {
    assertThat(alarms(seed, 2000)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void oneThatBrokeMeanwhileIsReportedWhenTheLoadIsBack(long seed) {
    assertThat(alarms(seed, 1300))
        .singleElement()
        .matches(it -> it.variables().get(0).equals("x0"))
        .matches(it -> it.row() > 1600 && it.row() <= 1850);
  }
}
