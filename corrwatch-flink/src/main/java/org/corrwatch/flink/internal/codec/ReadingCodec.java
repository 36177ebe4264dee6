package org.corrwatch.flink.internal.codec;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.corrwatch.flink.Reading;
import org.corrwatch.flink.Row;
import org.corrwatch.flink.Sample;

/** Rows and samples. */
public final class ReadingCodec implements Codec<Reading> {
  private final NamesCodec names = new NamesCodec();

  @Override
  public void write(Reading reading, DataOutput out) throws IOException {
    out.writeBoolean(reading instanceof Row);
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
    return in.readBoolean()
        ? new Row(Wire.readText(in), Wire.readTime(in), names.read(in), Wire.readValues(in))
        : new Sample(Wire.readText(in), Wire.readText(in), Wire.readTime(in), in.readDouble());
  }
}
