package org.corrwatch.flink.internal.rows;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.corrwatch.flink.Control;
import org.corrwatch.flink.Row;
import org.corrwatch.flink.internal.codec.Codec;
import org.corrwatch.flink.internal.codec.NamesCodec;
import org.corrwatch.flink.internal.codec.ReadingCodec;
import org.corrwatch.flink.internal.codec.ValuesCodec;
import org.corrwatch.flink.internal.codec.Wire;

/** The bytes of parcels. Unaligned checkpoints hold them. */
public final class ParcelCodec implements Codec<Parcel> {
  private final ReadingCodec rows = new ReadingCodec();
  private final NamesCodec series = new NamesCodec();
  private final ValuesCodec values = new ValuesCodec();

  @Override
  public void write(Parcel parcel, DataOutput out) throws IOException {
    if (parcel instanceof Parcel.OfRow one) {
      out.writeByte('R');
      rows.write(one.row(), out);
    } else if (parcel instanceof Parcel.OfControl one) {
      out.writeByte('C');
      rows.write(one.control(), out);
    } else if (parcel instanceof Parcel.OfValues row) {
      out.writeByte('V');
      Wire.writeText(row.key(), out);
      out.writeLong(row.sender());
      Wire.writeTime(row.time(), out);
      Wire.writeOptional(row.names(), series::write, out);
      values.write(row.values(), out);
    } else if (parcel instanceof Parcel.OfSamples samples) {
      out.writeByte('S');
      Wire.writeText(samples.key(), out);
      series.write(samples.series(), out);
      Wire.writeList(samples.times(), Wire::writeTime, out);
      values.write(samples.values(), out);
    }
  }

  @Override
  public Parcel read(DataInput in) throws IOException {
    int kind = in.readByte();
    return switch (kind) {
      case 'R' -> new Parcel.OfRow((Row) rows.read(in));
      case 'C' -> new Parcel.OfControl((Control) rows.read(in));
      case 'V' ->
          new Parcel.OfValues(
              Wire.readText(in),
              in.readLong(),
              Wire.readTime(in),
              Wire.readOptional(series::read, in),
              values.read(in));
      case 'S' ->
          new Parcel.OfSamples(
              Wire.readText(in),
              series.read(in),
              Wire.readList(Wire::readTime, in),
              values.read(in));
      default -> throw new IOException("unknown kind of parcel: " + kind);
    };
  }
}
