package org.corrwatch.flink.internal.rows;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.corrwatch.flink.Control;
import org.corrwatch.flink.Reading;
import org.corrwatch.flink.Row;
import org.corrwatch.flink.Sample;
import org.jspecify.annotations.Nullable;

/**
 * Packs the samples of one stream and row into a parcel before the shuffle, where a record costs
 * far more than its value. It has no state, since it sends all that it holds before each barrier,
 * and it makes nothing late, since it does so before each watermark too.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open before any record
public final class PackOperator<R extends Reading> extends AbstractStreamOperator<Parcel>
    implements OneInputStreamOperator<R, Parcel> {
  private static final long serialVersionUID = 1;

  /** The longest that a sample waits while no watermark comes: Flink's own buffer time-out. */
  private static final long WAIT_MILLIS = 100;

  /** Bounds the memory, and keeps a parcel below the size at which Flink spills it to disk. */
  private static final int MOST_HELD = 50_000;

  private final RowRules rules;
  private transient Map<String, Packing> byKey;
  private transient List<Packing> begun;
  private transient @Nullable Packing latest;
  private transient int held;
  private transient SentNames names;

  public PackOperator(RowRules rules) {
    this.rules = rules;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // the task cancels its timers, and fails with them
  public void open() {
    names = new SentNames();
    byKey = new HashMap<>();
    begun = new ArrayList<>();
    getProcessingTimeService().scheduleWithFixedDelay(now -> sendAll(), WAIT_MILLIS, WAIT_MILLIS);
  }

  @Override
  public void processElement(StreamRecord<R> record) {
    if (record.getValue() instanceof Sample sample) {
      packing(sample.key()).add(sample, record.getTimestamp());
      if (++held == MOST_HELD) {
        sendAll();
      }
    } else if (record.getValue() instanceof Row row) {
      Packing earlier = byKey.get(row.key());
      if (earlier != null) {
        earlier.send();
      }
      emit(rules.wide() ? names.pack(row) : new Parcel.OfRow(row), record.getTimestamp());
    } else if (record.getValue() instanceof Control control) {
      emit(new Parcel.OfControl(control), record.getTimestamp());
    }
  }

  private void emit(Parcel parcel, long timestamp) {
    output.collect(
        timestamp == Long.MIN_VALUE
            ? new StreamRecord<>(parcel)
            : new StreamRecord<>(parcel, timestamp));
  }

  private Packing packing(String key) {
    if (latest == null || !latest.key.equals(key)) {
      latest = byKey.computeIfAbsent(key, Packing::new);
    }
    return latest;
  }

  private void sendAll() {
    for (Packing packing : begun) {
      packing.send();
      packing.listed = false;
    }
    begun.clear();
    held = 0;
    if (byKey.size() > MOST_HELD) {
      byKey.clear();
      latest = null;
    }
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    sendAll();
    super.processWatermark(mark);
  }

  @Override
  public void processWatermarkStatus(WatermarkStatus status) throws Exception {
    sendAll();
    super.processWatermarkStatus(status);
  }

  @Override
  public void prepareSnapshotPreBarrier(long checkpoint) {
    sendAll();
    names.clear();
  }

  @Override
  public void finish() {
    sendAll();
  }

  /** One stream's next parcel. It expects the series of the last, so as to share their list. */
  private final class Packing {
    private final String key;
    private List<String> expected = List.of();

    /** The series so far, or null while they are the first of those expected. */
    private @Nullable List<String> series;

    private Instant first = Instant.EPOCH;

    /** The times so far, or null while all are the first. */
    private @Nullable List<Instant> times;

    private double[] values = {};
    private int size;
    private long timestamp;
    private boolean listed;

    Packing(String key) {
      this.key = key;
    }

    void add(Sample sample, long stamp) {
      if (size > 0 && !rules.sameRow(first, sample.time())) {
        send();
      }
      if (size == 0) {
        begin(sample.time());
      }
      if (series == null
          && (size == expected.size() || !expected.get(size).equals(sample.series()))) {
        series = new ArrayList<>(expected.subList(0, size));
      }
      if (series != null) {
        series.add(sample.series());
      }
      if (times == null && !first.equals(sample.time())) {
        times = new ArrayList<>(Collections.nCopies(size, first));
      }
      if (times != null) {
        times.add(sample.time());
      }
      if (size == values.length) {
        values = Arrays.copyOf(values, 2 * size + 1);
      }
      values[size++] = sample.value();
      timestamp = stamp;
    }

    private void begin(Instant time) {
      first = time;
      values = new double[expected.size()];
      if (!listed) {
        listed = true;
        begun.add(this);
      }
    }

    void send() {
      if (size == 0) {
        return;
      }
      if (series != null || size < expected.size()) {
        expected = List.copyOf(series != null ? series : expected.subList(0, size));
      }
      Parcel parcel =
          new Parcel.OfSamples(
              key,
              expected,
              times == null ? List.of(first) : times,
              size == values.length ? values : Arrays.copyOf(values, size));
      size = 0;
      series = null;
      times = null;
      emit(parcel, timestamp);
    }
  }
}
