package org.corrwatch.flink.internal.wide;

import static org.corrwatch.flink.internal.codec.Wire.readList;
import static org.corrwatch.flink.internal.codec.Wire.readTime;
import static org.corrwatch.flink.internal.codec.Wire.writeList;
import static org.corrwatch.flink.internal.codec.Wire.writeTime;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.corrwatch.flink.internal.codec.Codec;
import org.corrwatch.flink.internal.codec.EventCodec;
import org.corrwatch.flink.internal.codec.ValuesCodec;
import org.corrwatch.flink.internal.codec.Wire;
import org.corrwatch.flink.internal.wide.WideMessage.Batch;
import org.corrwatch.flink.internal.wide.WideMessage.BlockRow;
import org.corrwatch.flink.internal.wide.WideMessage.End;
import org.corrwatch.flink.internal.wide.WideMessage.Found;
import org.corrwatch.flink.internal.wide.WideMessage.Names;
import org.corrwatch.flink.internal.wide.WideMessage.Search;
import org.corrwatch.flink.internal.wide.WideMessage.Told;

/** The messages of a wide stream. No checkpoint holds one, so this layout is free to change. */
public final class WideMessageCodec implements Codec<WideMessage> {
  private final ValuesCodec values = new ValuesCodec();

  @Override
  public void write(WideMessage message, DataOutput out) throws IOException {
    Wire.writeText(message.key(), out);
    if (message instanceof Names names) {
      out.writeByte('N');
      Wire.writeNames(names.names(), out);
    } else if (message instanceof Told told) {
      out.writeByte('T');
      EventCodec.writeEvent(told.event(), out);
    } else if (message instanceof Batch batch) {
      out.writeByte('B');
      out.writeLong(batch.id());
      out.writeInt(batch.searches());
      writeTime(batch.first(), out);
      writeTime(batch.last(), out);
    } else if (message instanceof Search search) {
      out.writeByte('S');
      out.writeLong(search.id());
      out.writeLong(search.slot());
      writeList(search.offsets(), (offset, to) -> to.writeInt(offset), out);
    } else if (message instanceof BlockRow row) {
      out.writeByte('R');
      out.writeLong(row.slot());
      values.write(row.values(), out);
    } else if (message instanceof Found finding) {
      out.writeByte('F');
      out.writeLong(finding.id());
      out.writeInt(finding.pairs().length);
      for (long word : finding.pairs()) {
        out.writeLong(word);
      }
    } else {
      out.writeByte('E');
      out.writeLong(((End) message).rows());
    }
  }

  @Override
  public WideMessage read(DataInput in) throws IOException {
    String key = Wire.readText(in);
    int type = in.readByte();
    return switch (type) {
      case 'N' -> new Names(key, Wire.readNames(in));
      case 'B' -> new Batch(key, in.readLong(), in.readInt(), readTime(in), readTime(in));
      case 'S' -> new Search(key, in.readLong(), in.readLong(), readList(DataInput::readInt, in));
      case 'R' -> new BlockRow(key, in.readLong(), values.read(in));
      case 'F' -> new Found(key, in.readLong(), readWords(in));
      case 'E' -> new End(key, in.readLong());
      case 'T' -> new Told(key, EventCodec.readEvent(in));
      default -> throw new IOException("unknown type of message: " + type);
    };
  }

  private static long[] readWords(DataInput in) throws IOException {
    long[] words = new long[in.readInt()];
    for (int i = 0; i < words.length; i++) {
      words[i] = in.readLong();
    }
    return words;
  }
}
