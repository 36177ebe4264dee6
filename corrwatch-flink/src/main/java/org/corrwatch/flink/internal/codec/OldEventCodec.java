package org.corrwatch.flink.internal.codec;

import static org.corrwatch.flink.internal.codec.Wire.readList;
import static org.corrwatch.flink.internal.codec.Wire.readNames;
import static org.corrwatch.flink.internal.codec.Wire.readOptional;
import static org.corrwatch.flink.internal.codec.Wire.readText;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.corrwatch.AfterAlarm;
import org.corrwatch.BaselineSource;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Method;
import org.corrwatch.Return;
import org.corrwatch.Settings;
import org.corrwatch.flink.KeyedEvent;

/**
 * Reads the events that a job kept in its own state under releases 1.0 and 1.1: a letter for the
 * type, the row and its time, then the other fields by position.
 */
public final class OldEventCodec implements Codec<KeyedEvent> {
  private final boolean findings;

  /** Those of {@code findings()} had another class, and a further letter before each. */
  public OldEventCodec(boolean findings) {
    this.findings = findings;
  }

  @Override
  public void write(KeyedEvent keyed, DataOutput out) {
    throw new UnsupportedOperationException("Flink migrates old records before it writes them");
  }

  @Override
  public KeyedEvent read(DataInput in) throws IOException {
    return new KeyedEvent(readText(in), findings ? readFinding(in) : readEvent(in));
  }

  private static Event readFinding(DataInput in) throws IOException {
    int kind = in.readByte();
    return switch (kind) {
      case 'E' -> readEvent(in);
      case 'A' -> readDetail(in);
      case 'D' -> readDeparture(in);
      case 'R' ->
          new Return(
              in.readInt(), in.readLong(), readOptional(Wire::readTime, in), in.readBoolean());
      default -> throw new IOException("unknown kind of finding: " + kind);
    };
  }

  /** An alarm's detail stood apart from it, and no event holds that alone, so it becomes words. */
  private static Event readDetail(DataInput in) throws IOException {
    int alarm = in.readInt();
    int scale = in.readInt();
    var bands = readList(from -> List.of(from.readDouble(), from.readDouble()), in);
    Event.Overall overall =
        readOptional(
            from ->
                new Event.Overall(
                    from.readDouble(), from.readDouble(), from.readDouble(), from.readDouble()),
            in);
    String message = "Alarm " + alarm + " has scale " + scale + " and bands " + bands;
    return new Event.Notice(0, null, "detail", message + (overall == null ? "" : "; " + overall));
  }

  private static Event readDeparture(DataInput in) throws IOException {
    int number = in.readInt();
    long row = in.readLong();
    return new Departure(
        number,
        row,
        readOptional(Wire::readTime, in),
        in.readLong(),
        readOptional(Wire::readTime, in),
        readNames(in),
        Departure.Kind.LEVEL,
        in.readDouble(),
        row,
        in.readDouble(),
        Double.NaN,
        readNames(in),
        0);
  }

  private static Event readEvent(DataInput in) throws IOException {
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
              readList(OldEventCodec::readPair, in),
              in.readBoolean(),
              in.readDouble(),
              readOptional(DataInput::readDouble, in),
              1,
              null,
              null,
              0);
      case 'C' -> new Event.Clear(in.readInt(), row, time);
      case 'R' -> new Event.Relearn(in.readInt(), row, time);
      case 'N' -> new Event.Notice(row, time, "other", readText(in));
      case 'T' ->
          new Event.Summary(
              in.readDouble(),
              row,
              0,
              in.readInt(),
              0,
              in.readLong(),
              in.readInt(),
              0,
              0,
              0,
              List.of(),
              false,
              readText(in));
      default -> throw new IOException("unknown type of event: " + type);
    };
  }

  private static Event.Pair readPair(DataInput in) throws IOException {
    return new Event.Pair(readText(in), readText(in), in.readDouble(), in.readDouble());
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
        in.readInt(),
        false,
        false,
        false);
  }
}
