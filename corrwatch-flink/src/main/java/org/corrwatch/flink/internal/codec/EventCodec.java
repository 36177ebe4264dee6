package org.corrwatch.flink.internal.codec;

import static org.corrwatch.flink.internal.codec.Wire.readList;
import static org.corrwatch.flink.internal.codec.Wire.readNames;
import static org.corrwatch.flink.internal.codec.Wire.readOptional;
import static org.corrwatch.flink.internal.codec.Wire.readText;
import static org.corrwatch.flink.internal.codec.Wire.writeList;
import static org.corrwatch.flink.internal.codec.Wire.writeNames;
import static org.corrwatch.flink.internal.codec.Wire.writeOptional;
import static org.corrwatch.flink.internal.codec.Wire.writeText;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import org.corrwatch.AfterAlarm;
import org.corrwatch.BaselineSource;
import org.corrwatch.Event;
import org.corrwatch.Method;
import org.corrwatch.Settings;
import org.corrwatch.flink.KeyedEvent;
import org.jspecify.annotations.Nullable;

/** Events with their key: a letter for the type, the row and its time, then the other fields. */
public final class EventCodec implements Codec<KeyedEvent> {
  @Override
  public void write(KeyedEvent keyed, DataOutput out) throws IOException {
    writeText(keyed.key(), out);
    writeEvent(keyed.event(), out);
  }

  public static void writeEvent(Event event, DataOutput out) throws IOException {
    if (event instanceof Event.Start start) {
      writeHead('S', start.row(), start.time(), out);
      writeSettings(start.settings(), out);
      out.writeDouble(start.threshold());
      writeText(start.form(), out);
      writeNames(start.watched(), out);
      writeList(start.leftOut(), EventCodec::writeLeftOut, out);
    } else if (event instanceof Event.Batch batch) {
      writeHead('B', batch.row(), batch.time(), out);
      out.writeLong(batch.batch());
      out.writeDouble(batch.v());
      out.writeDouble(batch.y());
      out.writeDouble(batch.statistic());
      writeNames(batch.variables(), out);
    } else if (event instanceof Event.Alarm alarm) {
      writeHead('A', alarm.row(), alarm.time(), out);
      out.writeInt(alarm.alarm());
      out.writeLong(alarm.onsetRow());
      writeOptional(alarm.onsetTime(), Wire::writeTime, out);
      writeNames(alarm.variables(), out);
      writeList(alarm.pairs(), EventCodec::writePair, out);
      out.writeBoolean(alarm.broad());
      out.writeDouble(alarm.statistic());
      writeOptional(alarm.j(), (j, to) -> to.writeDouble(j), out);
    } else if (event instanceof Event.Clear clear) {
      writeHead('C', clear.row(), clear.time(), out);
      out.writeInt(clear.alarm());
    } else if (event instanceof Event.Relearn relearn) {
      writeHead('R', relearn.row(), relearn.time(), out);
      out.writeInt(relearn.alarm());
    } else if (event instanceof Event.Notice notice) {
      writeHead('N', notice.row(), notice.time(), out);
      writeText(notice.message(), out);
    } else {
      Event.Summary summary = (Event.Summary) event;
      writeHead('T', summary.rows(), null, out);
      out.writeDouble(summary.threshold());
      out.writeInt(summary.variables());
      out.writeLong(summary.batches());
      out.writeInt(summary.alarms());
      writeText(summary.kernel(), out);
    }
  }

  @Override
  public KeyedEvent read(DataInput in) throws IOException {
    return new KeyedEvent(readText(in), readEvent(in));
  }

  public static Event readEvent(DataInput in) throws IOException {
    int type = in.readByte();
    long row = in.readLong();
    Instant time = readOptional(Wire::readTime, in);
    return switch (type) {
      case 'S' ->
          new Event.Start(
              row,
              time,
              readSettings(in),
              in.readDouble(),
              readText(in),
              readNames(in),
              readList(from -> new Event.LeftOut(readText(from), readText(from)), in));
      case 'B' ->
          new Event.Batch(
              in.readLong(),
              row,
              time,
              in.readDouble(),
              in.readDouble(),
              in.readDouble(),
              readNames(in));
      case 'A' ->
          new Event.Alarm(
              in.readInt(),
              row,
              time,
              in.readLong(),
              readOptional(Wire::readTime, in),
              readNames(in),
              readList(EventCodec::readPair, in),
              in.readBoolean(),
              in.readDouble(),
              readOptional(DataInput::readDouble, in));
      case 'C' -> new Event.Clear(in.readInt(), row, time);
      case 'R' -> new Event.Relearn(in.readInt(), row, time);
      case 'N' -> new Event.Notice(row, time, readText(in));
      case 'T' ->
          new Event.Summary(
              in.readDouble(), row, in.readInt(), in.readLong(), in.readInt(), readText(in));
      default -> throw new IOException("unknown type of event: " + type);
    };
  }

  private static void writeHead(char type, long row, @Nullable Instant time, DataOutput out)
      throws IOException {
    out.writeByte(type);
    out.writeLong(row);
    writeOptional(time, Wire::writeTime, out);
  }

  private static void writeLeftOut(Event.LeftOut leftOut, DataOutput out) throws IOException {
    writeText(leftOut.variable(), out);
    writeText(leftOut.reason(), out);
  }

  private static void writePair(Event.Pair pair, DataOutput out) throws IOException {
    writeText(pair.a(), out);
    writeText(pair.b(), out);
    out.writeDouble(pair.before());
    out.writeDouble(pair.after());
  }

  private static Event.Pair readPair(DataInput in) throws IOException {
    return new Event.Pair(readText(in), readText(in), in.readDouble(), in.readDouble());
  }

  private static void writeSettings(Settings settings, DataOutput out) throws IOException {
    out.writeInt(settings.batchSize());
    out.writeInt(settings.k());
    out.writeDouble(settings.arl());
    writeOptional(settings.threshold(), (threshold, to) -> to.writeDouble(threshold), out);
    out.writeUTF(settings.method().name());
    out.writeDouble(settings.epsilon());
    out.writeDouble(settings.j1());
    out.writeInt(settings.window());
    out.writeUTF(settings.baseline().name());
    out.writeInt(settings.trainingRows());
    out.writeUTF(settings.afterAlarm().name());
    out.writeInt(settings.relearnAfter());
  }

  private static Settings readSettings(DataInput in) throws IOException {
    return new Settings(
        in.readInt(),
        in.readInt(),
        in.readDouble(),
        readOptional(DataInput::readDouble, in),
        Method.valueOf(in.readUTF()),
        in.readDouble(),
        in.readDouble(),
        in.readInt(),
        BaselineSource.valueOf(in.readUTF()),
        in.readInt(),
        AfterAlarm.valueOf(in.readUTF()),
        in.readInt());
  }
}
