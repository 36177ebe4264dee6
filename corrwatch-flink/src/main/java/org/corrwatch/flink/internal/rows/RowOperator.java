package org.corrwatch.flink.internal.rows;

import java.io.IOException;
import java.util.List;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.TimestampedCollector;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;
import org.corrwatch.flink.Rejected;
import org.corrwatch.flink.internal.state.LiveState;

/**
 * Runs a {@link RowStream} for each key. It is an operator and not a function because only an
 * operator can write the state of every key as a checkpoint begins.
 */
@SuppressWarnings("NullAway.Init") // Flink calls initializeState and open before any other method
public final class RowOperator<T> extends AbstractStreamOperator<T>
    implements OneInputStreamOperator<Parcel, T> {
  private static final long serialVersionUID = 1;
  private static final long TICK_MILLIS = 1_000;

  private final RowRules rules;
  private final RowSink.Factory<T> sinks;
  private final OutputTag<RefusedReading> refusals;
  private transient TimestampedCollector<T> collector;
  private transient LiveState<RowStream> streams;
  private transient WakeQueue closings;
  private transient WakeQueue deadlines;
  private transient long watermark;
  private transient Counter late;
  private transient Counter malformed;
  private transient Counter expired;
  private transient StreamGauges gauges;
  private transient SentNames names;

  public RowOperator(RowRules rules, RowSink.Factory<T> sinks, OutputTag<RefusedReading> refusals) {
    this.rules = rules;
    this.sinks = sinks;
    this.refusals = refusals;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    collector = new TimestampedCollector<>(output);
    streams =
        new LiveState<>(
            this,
            context,
            key -> new RowStream(key, rules, sinks.create(key, collector), this::refuse));
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // the task cancels its timers, and fails with them
  public void open() throws IOException {
    late = getMetricGroup().counter("lateRecords");
    malformed = getMetricGroup().counter("malformedRecords");
    expired = getMetricGroup().counter("expiredKeys");
    gauges = new StreamGauges(getMetricGroup());
    VectorFlag.report(getMetricGroup());
    watermark = Long.MIN_VALUE;
    names = new SentNames();
    closings = new WakeQueue();
    deadlines = new WakeQueue();
    for (RowStream stream : streams.all()) {
      closeComplete(stream);
      deadlines.add(stream.clock.deadline(), stream);
    }
    gauges.count(streams.all());
    getProcessingTimeService().scheduleWithFixedDelay(now -> tick(), TICK_MILLIS, TICK_MILLIS);
  }

  @Override
  public void processElement(StreamRecord<Parcel> record) throws IOException {
    collector.setTimestamp(record);
    Parcel parcel = names.unpack(record.getValue());
    RowStream stream = streams.find(parcel.key());
    if (stream == null) {
      begin(parcel);
    } else {
      stream.add(parcel, watermark);
      closeComplete(stream);
    }
  }

  private void begin(Parcel parcel) throws IOException {
    if (streams.all().size() >= rules.maxStreams()) {
      Refusal refusal =
          Refusal.malformed(
              "its task slot has "
                  + streams.all().size()
                  + " streams already; raise max-streams or the parallelism, or set expire-after");
      refusal.ofEach(parcel, this::refuse);
      return;
    }
    RowStream stream = streams.create(parcel.key());
    stream.add(parcel, watermark);
    if (stream.isEmpty()) {
      streams.remove(stream.key);
    } else {
      closeComplete(stream);
      deadlines.add(stream.clock.deadline(), stream);
    }
  }

  private void closeComplete(RowStream stream) throws IOException {
    long awaited = stream.closeComplete(watermark, collector);
    if (awaited < stream.wakesAt) {
      stream.wakesAt = awaited;
      closings.add(awaited, stream);
    }
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    watermark = mark.getTimestamp();
    closings.wake(watermark, this::closeAt);
    collector.setAbsoluteTimestamp(watermark);
    if (watermark == Long.MAX_VALUE) {
      for (RowStream stream : List.copyOf(streams.all())) {
        stream.end(null);
        streams.remove(stream.key);
      }
      deadlines = new WakeQueue();
    }
    deadlines.wake(watermark, (stream, awaited) -> expireIfSilent(stream));
    super.processWatermark(mark);
  }

  private void closeAt(RowStream stream, long awaited) throws IOException {
    if (stream.wakesAt == awaited) {
      stream.wakesAt = StreamClock.NEVER;
      closeComplete(stream);
    }
  }

  private void expireIfSilent(RowStream stream) throws IOException {
    if (stream.expires(watermark)) {
      streams.remove(stream.key);
      expired.inc();
    } else {
      deadlines.add(stream.clock.deadline(), stream);
    }
  }

  private void tick() throws IOException {
    for (RowStream stream : streams.all()) {
      stream.clock.waited(TICK_MILLIS);
      closeComplete(stream);
    }
    gauges.count(streams.all());
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    streams.flush();
    names.clear();
  }

  private void refuse(RefusedReading refused) {
    (refused.reason() == Rejected.Reason.LATE ? late : malformed).inc();
    output.collect(refusals, new StreamRecord<>(refused));
  }
}
