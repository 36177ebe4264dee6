package org.corrwatch.flink.internal.rows;

import java.time.Instant;
import java.util.List;
import org.corrwatch.flink.Control;
import org.corrwatch.flink.Row;
import org.corrwatch.flink.Sample;
import org.jspecify.annotations.Nullable;

/** Readings on their way to the task slot of their stream. */
public sealed interface Parcel {
  String key();

  /** A row. */
  record OfRow(Row row) implements Parcel {
    @Override
    public String key() {
      return row.key();
    }
  }

  /** A control record. */
  record OfControl(Control control) implements Parcel {
    @Override
    public String key() {
      return control.key();
    }
  }

  /** A row whose names are left out, as null, if they are those that its sender gave last. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record OfValues(
      String key, long sender, Instant time, @Nullable List<String> names, double[] values)
      implements Parcel {}

  /** Samples that belong to one row. Where all have the same time, it is given once. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record OfSamples(String key, List<String> series, List<Instant> times, double[] values)
      implements Parcel {
    Sample sample(int i) {
      return new Sample(key, series.get(i), times.get(times.size() == 1 ? 0 : i), values[i]);
    }
  }
}
