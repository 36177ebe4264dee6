package org.corrwatch.flink.internal.codec;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.corrwatch.Event;
import org.corrwatch.Fields;
import org.corrwatch.flink.KeyedEvent;

/** Events with their key, as named fields. */
public final class EventCodec implements Codec<KeyedEvent> {
  @Override
  public void write(KeyedEvent keyed, DataOutput out) throws IOException {
    Wire.writeText(keyed.key(), out);
    writeEvent(keyed.event(), out);
  }

  public static void writeEvent(Event event, DataOutput out) throws IOException {
    Wire.writeBytes(event.fields().toBytes(), out);
  }

  @Override
  public KeyedEvent read(DataInput in) throws IOException {
    return new KeyedEvent(Wire.readText(in), readEvent(in));
  }

  public static Event readEvent(DataInput in) throws IOException {
    return Event.of(Fields.fromBytes(Wire.readBytes(in)));
  }
}
