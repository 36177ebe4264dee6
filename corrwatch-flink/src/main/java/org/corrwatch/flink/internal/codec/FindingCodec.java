package org.corrwatch.flink.internal.codec;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import org.corrwatch.AlarmDetail;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.Return;
import org.corrwatch.flink.KeyedFinding;
import org.jspecify.annotations.Nullable;

/** Findings with their key: a letter for the kind, then its fields. */
public final class FindingCodec implements Codec<KeyedFinding> {
  @Override
  public void write(KeyedFinding keyed, DataOutput out) throws IOException {
    Wire.writeText(keyed.key(), out);
    writeFinding(keyed.finding(), out);
  }

  @Override
  public KeyedFinding read(DataInput in) throws IOException {
    return new KeyedFinding(Wire.readText(in), readFinding(in));
  }

  public static void writeFinding(Finding finding, DataOutput out) throws IOException {
    if (finding instanceof Event event) {
      out.writeByte('E');
      EventCodec.writeEvent(event, out);
    } else if (finding instanceof AlarmDetail detail) {
      out.writeByte('A');
      out.writeInt(detail.alarm());
      out.writeInt(detail.scaleRows());
      Wire.writeList(detail.bands(), FindingCodec::writeBand, out);
      Wire.writeOptional(detail.overall(), FindingCodec::writeOverall, out);
    } else if (finding instanceof Departure departure) {
      out.writeByte('D');
      out.writeInt(departure.departure());
      writePlace(departure.row(), departure.time(), out);
      writePlace(departure.onsetRow(), departure.onsetTime(), out);
      Wire.writeNames(departure.variables(), out);
      out.writeDouble(departure.observed());
      out.writeDouble(departure.expected());
      Wire.writeNames(departure.partners(), out);
    } else if (finding instanceof Return back) {
      out.writeByte('R');
      out.writeInt(back.departure());
      writePlace(back.row(), back.time(), out);
      out.writeBoolean(back.accepted());
    } else {
      throw new IOException("no detector reports a " + finding.getClass().getName());
    }
  }

  public static Finding readFinding(DataInput in) throws IOException {
    int kind = in.readByte();
    return switch (kind) {
      case 'E' -> EventCodec.readEvent(in);
      case 'A' ->
          new AlarmDetail(
              in.readInt(),
              in.readInt(),
              Wire.readList(from -> new AlarmDetail.Band(from.readDouble(), from.readDouble()), in),
              Wire.readOptional(FindingCodec::readOverall, in));
      case 'D' ->
          new Departure(
              in.readInt(),
              in.readLong(),
              Wire.readOptional(Wire::readTime, in),
              in.readLong(),
              Wire.readOptional(Wire::readTime, in),
              Wire.readNames(in),
              in.readDouble(),
              in.readDouble(),
              Wire.readNames(in));
      case 'R' ->
          new Return(
              in.readInt(), in.readLong(), Wire.readOptional(Wire::readTime, in), in.readBoolean());
      default -> throw new IOException("unknown kind of finding: " + kind);
    };
  }

  private static void writePlace(long row, @Nullable Instant time, DataOutput out)
      throws IOException {
    out.writeLong(row);
    Wire.writeOptional(time, Wire::writeTime, out);
  }

  private static void writeBand(AlarmDetail.Band band, DataOutput out) throws IOException {
    out.writeDouble(band.low());
    out.writeDouble(band.high());
  }

  private static void writeOverall(AlarmDetail.Overall overall, DataOutput out) throws IOException {
    out.writeDouble(overall.meanBefore());
    out.writeDouble(overall.meanAfter());
    out.writeDouble(overall.strengthBefore());
    out.writeDouble(overall.strengthAfter());
  }

  private static AlarmDetail.Overall readOverall(DataInput in) throws IOException {
    return new AlarmDetail.Overall(
        in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble());
  }
}
