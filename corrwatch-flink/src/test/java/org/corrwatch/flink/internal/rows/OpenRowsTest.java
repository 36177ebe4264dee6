package org.corrwatch.flink.internal.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.flink.GeneratedRows.time;

import java.io.IOException;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.corrwatch.flink.Row;
import org.corrwatch.flink.Sample;
import org.junit.jupiter.api.Test;

class OpenRowsTest {
  private static Parcel.OfSamples parcel(Instant time, List<String> series, double... values) {
    return new Parcel.OfSamples("k", series, List.of(time), values);
  }

  @Test
  void rowsAreThoseOfAPlainMapWhileSeriesChangeAndTheStateIsRestored() throws IOException {
    Random random = new Random(1);
    OpenRows open = new OpenRows(100);
    TreeMap<Instant, TreeMap<String, DoubleSummaryStatistics>> plain = new TreeMap<>();
    for (int i = 0; i < 20_000; i++) {
      Instant time = time(i / 20 + random.nextInt(30));
      List<String> series =
          Stream.of(0, i / 300).map(era -> "s" + (era + random.nextInt(4))).toList();
      double[] values = {random.nextInt(100), random.nextInt(100)};
      assertThat(open.add(time, parcel(time, series, values))).isEmpty();
      for (int j = 0; j < values.length; j++) {
        plain
            .computeIfAbsent(time, unused -> new TreeMap<>())
            .computeIfAbsent(series.get(j), unused -> new DoubleSummaryStatistics())
            .accept(values[j]);
      }
      while (plain.firstKey().isBefore(time(i / 20))) {
        var oldest = plain.pollFirstEntry();
        double[] means =
            oldest.getValue().values().stream().mapToDouble(cell -> cell.getAverage()).toArray();
        assertThat(open.close("k"))
            .isEqualTo(
                new Row("k", oldest.getKey(), List.copyOf(oldest.getValue().keySet()), means));
      }
      open = i % 1234 == 0 ? restored(open) : open;
    }
    assertThat(open.size()).isEqualTo(plain.size());
  }

  private static OpenRows restored(OpenRows open) throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(1024);
    open.save(out);
    OpenRows restored = new OpenRows(100);
    restored.restore(new DataInputDeserializer(out.getCopyOfBuffer()), 2);
    return restored;
  }

  @Test
  void fullRowRefusesOnlyFurtherSeries() {
    OpenRows open = new OpenRows(2);

    List<Sample> refused =
        open.add(time(0), parcel(time(0), List.of("a", "b", "c", "a"), 1, 2, 9, 5));

    assertThat(refused).containsExactly(new Sample("k", "c", time(0), 9));
    assertThat(open.close("k").values()).containsExactly(3, 2);
  }

  @Test
  void samplesThatEachOpenARowSoonFillIt() {
    OpenRows open = new OpenRows(5_000);
    for (int i = 0; i < 5_000 && !open.overfull(); i++) {
      open.add(time(i), parcel(time(i), List.of("s" + i), 0));
    }

    assertThat(open.size()).isBetween(1_001, 4_000);
  }
}
