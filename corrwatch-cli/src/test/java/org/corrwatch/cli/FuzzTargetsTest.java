package org.corrwatch.cli;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A few seeded changes for each fuzz target, which also keeps the targets in working order. */
class FuzzTargetsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "table|300|Title~~time;a;\"b\"~31.01.2024 10:00;1,5;2 kW~31.01.2024 10:01;-999;~Total;1;2~",
        "time|300|Wed, 31 Jan 2024 2:30:05.5 pm +01:00",
        "npy|30|{'descr':'<f4','fortran_order':False,'shape':(2,2,3)}",
        "baseline|5|abc",
        "state|20|abc"
      })
  void changedInputIsReadOrRefused(String target, int runs, String start) {
    Random random = new Random(1);
    String text = target.equals("npy") ? start + " ".repeat(80) : start.replace('~', '\n');
    for (int run = 0; run < runs; run++) {
      byte[] data = text.getBytes(StandardCharsets.UTF_8);
      for (int change = 0; change < run % 4; change++) {
        data[random.nextInt(data.length)] = (byte) random.nextInt(128);
      }
      assertThatCode(() -> FuzzTargets.run(target, data))
          .as(HexFormat.of().formatHex(data))
          .doesNotThrowAnyException();
    }
  }
}
