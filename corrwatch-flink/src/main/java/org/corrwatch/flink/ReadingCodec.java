package org.corrwatch.flink;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;

/**
 * Rows and samples. Every row carries its names, but most repeat those of the row before, which are
 * kept both as a list and as bytes so that neither is made again.
 */
final class ReadingCodec implements Codec<Reading> {
  private List<String> names = List.of();
  private byte[] encoded = new byte[Integer.BYTES]; // a list of none
  private byte[] incoming = {};

  @Override
  public void write(Reading reading, DataOutput out) throws IOException {
    out.writeBoolean(reading instanceof Row);
    Wire.writeText(reading.key(), out);
    if (reading instanceof Row row) {
      Wire.writeTime(row.time(), out);
      writeNames(row.variables(), out);
      Wire.writeValues(row.values(), out);
    } else if (reading instanceof Sample sample) {
      Wire.writeText(sample.series(), out);
      Wire.writeTime(sample.time(), out);
      out.writeDouble(sample.value());
    }
  }

  @Override
  public Reading read(DataInput in) throws IOException {
    return in.readBoolean()
        ? new Row(Wire.readText(in), Wire.readTime(in), readNames(in), Wire.readValues(in))
        : new Sample(Wire.readText(in), Wire.readText(in), Wire.readTime(in), in.readDouble());
  }

  private void writeNames(List<String> variables, DataOutput out) throws IOException {
    if (!Columns.same(variables, names)) {
      DataOutputSerializer buffer = new DataOutputSerializer(encoded.length);
      Wire.writeNames(variables, buffer);
      encoded = buffer.getCopyOfBuffer();
      names = variables;
    }
    Wire.writeBytes(encoded, out);
  }

  private List<String> readNames(DataInput in) throws IOException {
    int length = in.readInt();
    if (incoming.length != length) {
      incoming = new byte[length];
    }
    in.readFully(incoming);
    if (!Arrays.equals(incoming, encoded)) {
      names = Wire.readNames(new DataInputDeserializer(incoming));
      encoded = incoming.clone();
    }
    return names;
  }
}
