package org.corrwatch.flink.internal.codec;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.corrwatch.Fields;
import org.corrwatch.flink.Control;
import org.corrwatch.flink.Reading;
import org.corrwatch.flink.Row;
import org.corrwatch.flink.Sample;

/** Rows, samples and control records. */
public final class ReadingCodec implements Codec<Reading> {
  private static final int SAMPLE = 0;
  private static final int ROW = 1;
  private static final int CONTROL = 2;

  private final NamesCodec names = new NamesCodec();

  @Override
  public void write(Reading reading, DataOutput out) throws IOException {
    if (reading instanceof Control control) {
      out.writeByte(CONTROL);
      Wire.writeBytes(Fields.of(control).toBytes(), out);
      return;
    }
    out.writeByte(reading instanceof Row ? ROW : SAMPLE);
    Wire.writeText(reading.key(), out);
    if (reading instanceof Row row) {
      Wire.writeTime(row.time(), out);
      names.write(row.variables(), out);
      Wire.writeValues(row.values(), out);
    } else if (reading instanceof Sample sample) {
      Wire.writeText(sample.series(), out);
      Wire.writeTime(sample.time(), out);
      out.writeDouble(sample.value());
    }
  }

  @Override
  public Reading read(DataInput in) throws IOException {
    int kind = in.readByte();
    return switch (kind) {
      case ROW ->
          new Row(Wire.readText(in), Wire.readTime(in), names.read(in), Wire.readValues(in));
      case SAMPLE ->
          new Sample(Wire.readText(in), Wire.readText(in), Wire.readTime(in), in.readDouble());
      case CONTROL -> Fields.fromBytes(Wire.readBytes(in)).as(Control.class);
      default -> throw new IOException("unknown kind of reading: " + kind);
    };
  }
}
