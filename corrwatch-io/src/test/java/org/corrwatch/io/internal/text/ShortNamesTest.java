package org.corrwatch.io.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShortNamesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          flow | level | flow | level |
          node_load1{instance="web-1",job="node"} | node_load5{instance="web-1",job="node"} | node_load1 | node_load5 | {instance="web-1",job="node"}
          plant.north.line2.pump_a.vibration | plant.north.line2.pump_b.vibration | a | b | plant.north.line2.pump_….vibration
          http_requests_total_of_all{from="a"} | http_requests_total_of_all{to="a"} | http_requests_total_of_all{from="a"} | http_requests_total_of_all{to="a"} |
          """)
  void namesLoseWhatTheyShareUnlessThatWouldMakeThemOne(
      String a, String b, String shortA, String shortB, String shared) {
    ShortNames names = ShortNames.of(List.of(a, b));

    assertThat(List.of(names.shorten(a), names.shorten(b))).containsExactly(shortA, shortB);
    assertThat(names.shared()).isEqualTo(shared);
  }
}
