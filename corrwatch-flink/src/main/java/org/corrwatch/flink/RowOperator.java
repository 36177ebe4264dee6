package org.corrwatch.flink;

import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.TimestampedCollector;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/**
 * Runs a {@link KeyStream} for each key. It is an operator and not a function because only an
 * operator can write the state of every key as a checkpoint begins.
 */
@SuppressWarnings("NullAway.Init") // Flink calls initializeState and open before any other method
final class RowOperator<R extends Reading, T> extends AbstractStreamOperator<T>
    implements OneInputStreamOperator<R, T>, Triggerable<String, VoidNamespace>, KeyStream.Host {
  private static final long serialVersionUID = 1;

  static final OutputTag<Rejected> REJECTED =
      new OutputTag<>("corrwatch-rejected", new CodecType<>(Rejected.class));

  private final Assembly assembly;
  private final RowSink.Factory<T> sinks;
  private transient TimestampedCollector<T> collector;
  private transient KeyCache<KeyStream> streams;
  private transient InternalTimerService<VoidNamespace> timers;
  private transient Counter late;
  private transient Counter malformed;
  private transient Counter ended;

  RowOperator(Assembly assembly, RowSink.Factory<T> sinks) {
    this.assembly = assembly;
    this.sinks = sinks;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    collector = new TimestampedCollector<>(output);
    streams =
        new KeyCache<>(
            this, context, key -> new KeyStream(key, assembly, sinks.create(key, collector), this));
  }

  @Override
  public void open() {
    timers = getInternalTimerService("corrwatch-timers", VoidNamespaceSerializer.INSTANCE, this);
    late = getMetricGroup().counter("lateRecords");
    malformed = getMetricGroup().counter("malformedRecords");
    ended = getMetricGroup().counter("expiredKeys");
    VectorFlag.report(getMetricGroup());
  }

  @Override
  public void processElement(StreamRecord<R> record) throws Exception {
    collector.setTimestamp(record);
    streams.get(record.getValue().key()).add(record.getValue());
  }

  @Override
  public void onEventTime(InternalTimer<String, VoidNamespace> timer) throws Exception {
    collector.setAbsoluteTimestamp(timer.getTimestamp());
    KeyStream stream = streams.find(timer.getKey());
    if (stream != null && stream.wake(timer.getTimestamp())) {
      streams.remove(timer.getKey());
      ended.inc(watermark() == Long.MAX_VALUE ? 0 : 1);
    }
  }

  @Override
  public void onProcessingTime(InternalTimer<String, VoidNamespace> timer) {
    throw new IllegalStateException("every timer is in event time");
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    streams.flush();
  }

  @Override
  public long watermark() {
    return timers.currentWatermark();
  }

  @Override
  public void wakeAt(long watermark) {
    timers.registerEventTimeTimer(VoidNamespace.INSTANCE, watermark);
  }

  @Override
  public void reject(Rejected rejected) {
    (rejected.reason() == Rejected.Reason.LATE ? late : malformed).inc();
    output.collect(REJECTED, new StreamRecord<>(rejected));
  }
}
