package org.corrwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.junit.jupiter.api.Test;

/** Generated pods that share their traffic, of which one is replaced every hundred rows. */
class ChurnTest {
  private static final int PODS = 20;
  private static final int ROWS = 100_000;
  private static final int CHANGE = 99_000;

  @Test
  void steadyChurnLeavesTheStateFlatAndAChangeVisible() throws IOException {
    Random random = new Random(11);
    List<String> pods = new ArrayList<>(IntStream.range(0, PODS).mapToObj(j -> "pod" + j).toList());
    Detector detector = Detector.builder(List.copyOf(pods)).arl(1e6).build();
    List<Event> found = new ArrayList<>();
    List<Integer> sizes = new ArrayList<>();
    for (int row = 1; row <= ROWS; row++) {
      if (row % 100 == 0) {
        pods.set(1 + row / 100 % (PODS - 1), "pod" + (PODS + row));
        found.addAll(detector.columns(List.copyOf(pods)));
      }
      double traffic = 2 * random.nextGaussian();
      double[] values = pods.stream().mapToDouble(pod -> traffic + random.nextGaussian()).toArray();
      values[0] = row > CHANGE ? Math.sqrt(5) * random.nextGaussian() : values[0];
      found.addAll(detector.add(null, values));
      if (row % 10_000 == 0) {
        ByteArrayOutputStream state = new ByteArrayOutputStream();
        detector.save(state);
        sizes.add(state.size());
      }
    }

    // All that a detector remembers is in its state, so that stands for its memory too.
    assertThat(sizes).allMatch(size -> size < 1.2 * sizes.get(0));
    assertThat(detector.watchedVariables()).isGreaterThan(PODS / 2);
    assertThat(found.stream().filter(Event.Alarm.class::isInstance).map(Event.Alarm.class::cast))
        .singleElement()
        .satisfies(
            alarm -> {
              assertThat(alarm.row()).isBetween(CHANGE + 1L, CHANGE + 100L);
              assertThat(alarm.variables()).startsWith("pod0");
            });
  }
}
