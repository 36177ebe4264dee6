package org.corrwatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.corrwatch.concurrent.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A second thread works on a batch's pairs before its last rows have been taken. */
class SharedBatchesTest {
  private static final int ROWS = 1500;
  private static final int P = 70;
  private final Workers two = Workers.of(ForkJoinPool.commonPool(), 2);

  /** Has a link, a step, a gap, a count that jumps, and an angle that wraps now and then. */
  private static Rows rows() {
    Rows rows = new Rows(ROWS, P, 1).block(6, 0.9, 0, ROWS).link(10, 11, 0.95, 800, 1100);
    rows.map(903, 1000, x -> x + 9, 2).map(700, 725, x -> Double.NaN, 12);
    rows.map(0, ROWS, x -> x > 0 ? 5 : 0, 13);
    for (int t = 0; t < ROWS; t++) {
      rows.values[t][14] = (100 + 3 * t + rows.values[t][14]) % 360;
    }
    return rows;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void rowsGivenTogetherGiveTheEventsAndTheStateOfRowsGivenOneByOne(boolean trace)
      throws IOException {
    Rows rows = rows();
    Detector alone = rows.quiet().trace(trace).build();
    Detector shared = rows.quiet().trace(trace).workers(two).build();
    for (Detector detector : List.of(alone, shared)) {
      detector.pause(Pause.of(605, 634));
    }
    List<List<Event>> expected = Arrays.stream(rows.values).map(alone::add).toList();
    List<List<Event>> events = new ArrayList<>();
    for (int from = 0; from < ROWS; from += 75) {
      events.addAll(shared.addEach(Collections.nCopies(75, null), rows.part(from, from + 75)));
    }
    assertThat(expected.stream().flatMap(List::stream))
        .hasAtLeastOneElementOfType(Event.Alarm.class)
        .hasAtLeastOneElementOfType(Departure.class);
    assertThat(events).isEqualTo(expected);
    assertThat(saved(shared)).isEqualTo(saved(alone));
  }

  @Test
  void aRowOfAnotherWidthLeavesTheRowsBeforeItTakenAndNoMore() throws IOException {
    Rows rows = rows();
    Detector alone = rows.quiet().build();
    alone.addBatch(rows.part(0, 654));
    Detector shared = rows.quiet().workers(two).build();
    double[][] given = rows.part(0, 700);
    given[654] = new double[P - 1];
    assertThatThrownBy(() -> shared.addBatch(given)).hasMessage("a row has 69 values, not 70");
    assertThat(saved(shared)).isEqualTo(saved(alone));
  }

  private static byte[] saved(Detector detector) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    detector.save(out);
    return out.toByteArray();
  }
}
