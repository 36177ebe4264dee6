package org.corrwatch.flink.internal.keyed;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.apache.flink.util.Collector;
import org.corrwatch.AlarmDetail;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.flink.KeyedEvent;
import org.corrwatch.flink.KeyedFinding;
import org.corrwatch.flink.internal.codec.Codec;
import org.corrwatch.flink.internal.codec.FindingCodec;
import org.corrwatch.flink.internal.codec.Wire;
import org.jspecify.annotations.Nullable;

/**
 * An event, a departure or a return, with all that its message needs.
 *
 * @param detail that of an alarm
 * @param departures how many the stream has had, which no summary holds
 */
public record StreamFinding(
    String key, Finding finding, @Nullable AlarmDetail detail, int departures) {

  /** Sends on what a detector has just reported. */
  public static void emit(
      String key,
      List<? extends Finding> findings,
      Detector detector,
      Collector<StreamFinding> out) {
    AlarmDetail detail = null;
    for (int i = 0; i < findings.size(); i++) {
      if (findings.get(i) instanceof AlarmDetail next) {
        detail = next;
      } else {
        out.collect(new StreamFinding(key, findings.get(i), detail, detector.departures()));
        detail = null;
      }
    }
  }

  /** Sends it on if it is an event. */
  public void asEvent(Collector<KeyedEvent> out) {
    if (finding instanceof Event event) {
      out.collect(new KeyedEvent(key, event));
    }
  }

  /** Sends on what the detector reported. */
  public void asFindings(Collector<KeyedFinding> out) {
    if (detail != null) {
      out.collect(new KeyedFinding(key, detail));
    }
    out.collect(new KeyedFinding(key, finding));
  }

  /** Its bytes. */
  public static final class StreamFindingCodec implements Codec<StreamFinding> {
    @Override
    public void write(StreamFinding value, DataOutput out) throws IOException {
      Wire.writeText(value.key, out);
      FindingCodec.writeFinding(value.finding, out);
      Wire.writeOptional(value.detail, FindingCodec::writeFinding, out);
      out.writeInt(value.departures);
    }

    @Override
    public StreamFinding read(DataInput in) throws IOException {
      return new StreamFinding(
          Wire.readText(in),
          FindingCodec.readFinding(in),
          (AlarmDetail) Wire.readOptional(FindingCodec::readFinding, in),
          in.readInt());
    }
  }
}
