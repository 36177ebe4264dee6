package org.corrwatch.flink.internal;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.corrwatch.flink.KeyedEvent;
import org.corrwatch.flink.KeyedFinding;
import org.corrwatch.flink.internal.keyed.StreamFinding;
import org.corrwatch.flink.internal.rows.RefusedReading;
import org.jspecify.annotations.Nullable;

/**
 * The events that the operators give, and with them the richer streams that they were drawn from.
 * Those ride here because the public record of results can gain no component.
 */
public final class EventStream extends DataStream<KeyedEvent> {
  private final String uid;
  private final DataStream<StreamFinding> whole;
  private final DataStream<RefusedReading> refused;
  private @Nullable DataStream<KeyedFinding> findings;

  public EventStream(
      String uid, DataStream<StreamFinding> whole, DataStream<RefusedReading> refused) {
    super(
        whole.getExecutionEnvironment(),
        whole
            .flatMap(StreamFinding::asEvent, TypeInformation.of(KeyedEvent.class))
            .name(uid + "-as-events")
            .uid(uid + "-as-events")
            .getTransformation());
    this.uid = uid;
    this.whole = whole;
    this.refused = refused;
  }

  public static EventStream of(DataStream<KeyedEvent> events) {
    if (events instanceof EventStream stream) {
      return stream;
    }
    throw new IllegalStateException("these results are not those of a FlinkDetector");
  }

  public DataStream<StreamFinding> whole() {
    return whole;
  }

  public DataStream<RefusedReading> refused() {
    return refused;
  }

  public DataStream<KeyedFinding> findings() {
    if (findings == null) {
      findings =
          whole
              .flatMap(StreamFinding::asFindings, TypeInformation.of(KeyedFinding.class))
              .name(uid + "-as-findings")
              .uid(uid + "-as-findings");
    }
    return findings;
  }
}
