package org.corrwatch.flink.internal.codec;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;

/**
 * Lists of names. Most repeat the one before, which is kept both as a list and as bytes so that
 * neither is made again.
 */
public final class NamesCodec implements Codec<List<String>> {
  private List<String> names = List.of();
  private byte[] encoded = new byte[Integer.BYTES]; // a list of none
  private byte[] incoming = {};

  @SuppressWarnings("ReferenceEquality") // the usual case, and immutable lists do not test for it
  public static boolean same(List<String> a, List<String> b) {
    if (a == b) {
      return true;
    }
    boolean same = a.size() == b.size();
    for (int i = 0; same && i < a.size(); i++) {
      same = a.get(i).equals(b.get(i));
    }
    return same;
  }

  @Override
  public void write(List<String> next, DataOutput out) throws IOException {
    if (!same(next, names)) {
      DataOutputSerializer buffer = new DataOutputSerializer(encoded.length);
      Wire.writeNames(next, buffer);
      encoded = buffer.getCopyOfBuffer();
    }
    names = next;
    Wire.writeBytes(encoded, out);
  }

  @Override
  public List<String> read(DataInput in) throws IOException {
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
