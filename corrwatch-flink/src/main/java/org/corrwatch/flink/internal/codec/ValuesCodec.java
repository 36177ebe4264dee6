package org.corrwatch.flink.internal.codec;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;

/** Values in transit. They are little-endian, so that most machines copy them as they lie. */
public final class ValuesCodec implements Codec<double[]> {
  private static final int CHUNK = 1024;

  private final byte[] bytes = new byte[CHUNK * Double.BYTES];
  private final DoubleBuffer chunk =
      ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();

  @Override
  public void write(double[] values, DataOutput out) throws IOException {
    out.writeInt(values.length);
    for (int from = 0; from < values.length; from += CHUNK) {
      int count = Math.min(CHUNK, values.length - from);
      chunk.put(0, values, from, count);
      out.write(bytes, 0, count * Double.BYTES);
    }
  }

  @Override
  public double[] read(DataInput in) throws IOException {
    double[] values = new double[in.readInt()];
    for (int from = 0; from < values.length; from += CHUNK) {
      int count = Math.min(CHUNK, values.length - from);
      in.readFully(bytes, 0, count * Double.BYTES);
      chunk.get(0, values, from, count);
    }
    return values;
  }
}
