package org.corrwatch.flink.internal.rows;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.corrwatch.flink.Reading;
import org.corrwatch.flink.Row;
import org.corrwatch.flink.Sample;

/** Readings on their way to the task slot of their stream. */
public sealed interface Parcel {
  String key();

  /** Returns what it holds. */
  List<Reading> readings();

  /** A row. */
  record OfRow(Row row) implements Parcel {
    @Override
    public String key() {
      return row.key();
    }

    @Override
    public List<Reading> readings() {
      return List.of(row);
    }
  }

  /** Samples that belong to one row. Where all have the same time, it is given once. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record OfSamples(String key, List<String> series, List<Instant> times, double[] values)
      implements Parcel {
    Sample sample(int i) {
      return new Sample(key, series.get(i), times.get(times.size() == 1 ? 0 : i), values[i]);
    }

    @Override
    public List<Reading> readings() {
      return IntStream.range(0, values.length).<Reading>mapToObj(this::sample).toList();
    }
  }
}
