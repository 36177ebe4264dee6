package org.corrwatch.cli.internal.state;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A row, kept so that it can be recognised even after columns have moved, come or gone. */
final class RowFingerprint {
  private static final int CELL_BYTES = Long.BYTES + Double.BYTES;
  private static final long FNV_OFFSET = 0xcbf29ce484222325L;
  private static final long FNV_PRIME = 0x100000001b3L;

  private final @Nullable Instant time;
  private final long[] keys;
  private final double[] values;

  /** Wraps the arrays without copying them. */
  RowFingerprint(@Nullable Instant time, long[] keys, double[] values) {
    this.time = time;
    this.keys = keys;
    this.values = values;
  }

  /** Returns what stands for each name: FNV-1a over its UTF-16 code units. */
  static long[] keys(List<String> names) {
    long[] keys = new long[names.size()];
    for (int j = 0; j < keys.length; j++) {
      String name = names.get(j);
      long hash = FNV_OFFSET;
      for (int i = 0; i < name.length(); i++) {
        hash = (hash ^ name.charAt(i)) * FNV_PRIME;
      }
      keys[j] = hash;
    }
    return keys;
  }

  @Nullable Instant time() {
    return time;
  }

  RowFingerprint copy() {
    return new RowFingerprint(time, keys, values.clone());
  }

  /** Returns whether the rows have one time, and equal values in the variables that they share. */
  boolean matches(RowFingerprint other) {
    if (!Objects.equals(time, other.time)) {
      return false;
    }
    Map<Long, Integer> columns = columns();
    boolean shared = false;
    for (int j = 0; j < other.keys.length; j++) {
      Integer column = columns.get(other.keys[j]);
      if (column != null && Double.compare(values[column], other.values[j]) != 0) {
        return false;
      }
      shared |= column != null;
    }
    return shared;
  }

  /** Returns whether any of the names is one of this row's. */
  boolean sharesAny(List<String> names) {
    Map<Long, Integer> columns = columns();
    return Arrays.stream(keys(names)).anyMatch(columns::containsKey);
  }

  void write(DataOutputStream out) throws IOException {
    StateFields.writeTime(out, time);
    ByteBuffer cells = ByteBuffer.allocate(keys.length * CELL_BYTES);
    for (int j = 0; j < keys.length; j++) {
      cells.putLong(keys[j]).putDouble(values[j]);
    }
    out.writeInt(keys.length);
    out.write(cells.array());
  }

  static RowFingerprint read(DataInputStream in) throws IOException {
    Instant time = StateFields.readTime(in);
    ByteBuffer cells = ByteBuffer.wrap(StateFields.sized(in, CELL_BYTES));
    long[] keys = new long[cells.remaining() / CELL_BYTES];
    double[] values = new double[keys.length];
    for (int j = 0; j < keys.length; j++) {
      keys[j] = cells.getLong();
      values[j] = cells.getDouble();
    }
    return new RowFingerprint(time, keys, values);
  }

  private Map<Long, Integer> columns() {
    Map<Long, Integer> columns = new HashMap<>();
    for (int j = 0; j < keys.length; j++) {
      columns.put(keys[j], j);
    }
    return columns;
  }
}
