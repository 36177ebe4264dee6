package org.corrwatch.flink.internal.rows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.corrwatch.flink.Row;
import org.corrwatch.flink.internal.codec.NamesCodec;

/**
 * The names of wide rows, which weigh as much as their values, and so cross the shuffle only when
 * they change. Both ends keep one of these and clear it at each checkpoint, which must be aligned.
 * So it is no part of any state, and holds nothing for long of a stream that has ended.
 */
final class SentNames {
  private record Channel(String key, long sender) {}

  private final Map<Channel, List<String>> latest = new HashMap<>();

  /** Tells this sender from the others, whichever operator they belong to. */
  private final long self = UUID.randomUUID().getLeastSignificantBits();

  Parcel pack(Row row) {
    List<String> before = latest.put(new Channel(row.key(), self), row.variables());
    boolean known = before != null && NamesCodec.same(before, row.variables());
    return new Parcel.OfValues(
        row.key(), self, row.time(), known ? null : row.variables(), row.values());
  }

  Parcel unpack(Parcel parcel) {
    if (!(parcel instanceof Parcel.OfValues row)) {
      return parcel;
    }
    Channel channel = new Channel(row.key(), row.sender());
    List<String> names = row.names() != null ? row.names() : latest.get(channel);
    latest.put(channel, Objects.requireNonNull(names, "the checkpoints are not aligned"));
    return new Parcel.OfRow(new Row(row.key(), row.time(), names, row.values()));
  }

  void clear() {
    latest.clear();
  }
}
