package org.corrwatch.io.internal.cells;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Parquet's small whole numbers: runs of one value, and runs of values packed in bits. */
final class PackedRuns {
  private final byte[] bytes;
  private final int width;
  private int at;
  private int left;

  /** The value of a run that repeats one, or -1 for a packed run. */
  private int repeated;

  private long bits;
  private int held;

  PackedRuns(ByteBuffer source, int width) {
    // The last run may lack the padding that completes its eight values.
    this.bytes = new byte[source.remaining() + width];
    source.get(bytes, 0, source.remaining());
    this.width = width;
  }

  /** Passes over the next values if they are all {@code value}, and returns whether it did. */
  boolean skip(int value, int count) {
    begin();
    boolean all = repeated == value && left >= count;
    left -= all ? count : 0;
    return all;
  }

  void read(int[] into, int count) {
    for (int from = 0, to; from < count; left -= to - from, from = to) {
      begin();
      to = Math.min(count, from + left);
      if (repeated >= 0) {
        Arrays.fill(into, from, to, repeated);
      } else {
        unpack(into, from, to);
      }
    }
  }

  private void unpack(int[] into, int from, int to) {
    long mask = (1L << width) - 1;
    for (int i = from; i < to; i++) {
      for (; held < width; held += Byte.SIZE) {
        bits |= (bytes[at++] & 0xffL) << held;
      }
      into[i] = (int) (bits & mask);
      bits >>>= width;
      held -= width;
    }
  }

  private void begin() {
    while (left <= 0) {
      int header = 0;
      for (int shift = 0, more = -1; more < 0; shift += 7) {
        more = bytes[at++];
        header |= (more & 0x7f) << shift;
      }
      boolean packed = (header & 1) == 1;
      left = (header >>> 1 & 0x7ff_ffff) * (packed ? 8 : 1);
      repeated = packed ? -1 : 0;
      for (int shift = 0; !packed && shift < width; shift += Byte.SIZE) {
        repeated |= (bytes[at++] & 0xff) << shift;
      }
    }
  }
}
