package org.corrwatch.flink.internal.rows;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.corrwatch.flink.Reading;
import org.corrwatch.flink.Rejected;
import org.corrwatch.flink.internal.codec.Codec;
import org.corrwatch.flink.internal.codec.ReadingCodec;
import org.corrwatch.flink.internal.codec.Wire;

/**
 * A reading that could not be used, whole, so that it can be written in the form that it came in.
 */
public record RefusedReading(Reading reading, Rejected.Reason reason, String message) {
  public Rejected rejected() {
    return new Rejected(reading.key(), reason, message, reading.toString());
  }

  /** Its bytes. */
  public static final class RefusedCodec implements Codec<RefusedReading> {
    private final ReadingCodec readings = new ReadingCodec();

    @Override
    public void write(RefusedReading refused, DataOutput out) throws IOException {
      readings.write(refused.reading, out);
      out.writeUTF(refused.reason.name());
      Wire.writeText(refused.message, out);
    }

    @Override
    public RefusedReading read(DataInput in) throws IOException {
      return new RefusedReading(
          readings.read(in), Rejected.Reason.valueOf(in.readUTF()), Wire.readText(in));
    }
  }
}
