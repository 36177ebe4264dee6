package org.corrwatch.flink.internal.codec;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.corrwatch.flink.Rejected;

/** Records that were set aside. */
public final class RejectedCodec implements Codec<Rejected> {
  @Override
  public void write(Rejected rejected, DataOutput out) throws IOException {
    Wire.writeText(rejected.key(), out);
    out.writeUTF(rejected.reason().name());
    Wire.writeText(rejected.message(), out);
    Wire.writeText(rejected.record(), out);
  }

  @Override
  public Rejected read(DataInput in) throws IOException {
    return new Rejected(
        Wire.readText(in),
        Rejected.Reason.valueOf(in.readUTF()),
        Wire.readText(in),
        Wire.readText(in));
  }
}
