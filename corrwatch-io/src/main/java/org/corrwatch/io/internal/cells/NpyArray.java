package org.corrwatch.io.internal.cells;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** A NumPy array of rows, mapped into memory outside the heap. */
public final class NpyArray {
  private static final int SEGMENT_BITS = 30;
  private static final int RUN = 2048;

  private final NpyHeader header;
  private final ByteBuffer[] segments;
  private final int size;
  private final char kind;
  private final float[] floats = new float[RUN];

  /** Maps {@code file}, which messages call {@code name}. */
  public NpyArray(Path file, String name) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      header = NpyHeader.read(channel, name);
      size = header.elementBytes();
      kind = header.type().charAt(0);
      long bytes = header.rows() * header.columns() * size;
      segments = new ByteBuffer[(int) (((bytes - 1) >> SEGMENT_BITS) + 1)];
      for (int i = 0; i < segments.length; i++) {
        long from = (long) i << SEGMENT_BITS;
        long length = Math.min(bytes - from, 1L << SEGMENT_BITS);
        segments[i] =
            channel
                .map(FileChannel.MapMode.READ_ONLY, header.start() + from, length)
                .order(header.order());
      }
    }
  }

  /** Returns the number of rows, over all batches. */
  public long rows() {
    return header.rows();
  }

  /** Returns the number of columns. */
  public int columns() {
    return header.columns();
  }

  /** Names the format for the user. */
  public String format() {
    String type = kind == 'f' ? "float" : kind == 'i' ? "int" : "uint";
    return "NumPy array of " + type + 8 * size + (header.fortran() ? " in Fortran order" : "");
  }

  /** Copies a row, with NaN for what is not finite. */
  public void read(long row, double[] into) {
    int columns = header.columns();
    if (header.fortran()) {
      long perBatch = header.rows() / header.batches();
      long first = row / perBatch + row % perBatch * header.batches();
      for (int j = 0; j < columns; j++) {
        into[j] = finite(element((first + j * header.rows()) * size));
      }
      return;
    }
    for (int j = 0; j < columns; ) {
      j += readRun((row * columns + j) * size, into, j, Math.min(RUN, columns - j));
    }
  }

  /** Copies up to {@code most} neighbours from one segment, and returns how many. */
  private int readRun(long position, double[] into, int from, int most) {
    ByteBuffer segment = segments[(int) (position >> SEGMENT_BITS)];
    int at = (int) (position & ((1 << SEGMENT_BITS) - 1));
    int count = Math.min(most, (segment.limit() - at) / size);
    if (kind == 'f' && size == 4) {
      segment.position(at).asFloatBuffer().get(floats, 0, count);
      widen(floats, into, from, count);
    } else if (kind == 'f' && size == 8) {
      segment.position(at).asDoubleBuffer().get(into, from, count);
      for (int j = from; j < from + count; j++) {
        into[j] = finite(into[j]);
      }
    } else {
      for (int j = 0; j < count; j++) {
        into[from + j] = finite(element(position + (long) j * size));
      }
    }
    return count;
  }

  private static void widen(float[] floats, double[] into, int from, int count) {
    for (int j = 0; j < count; j++) {
      into[from + j] = finite(floats[j]);
    }
  }

  /** Turns the infinities into NaN with no branch, so that the loops around it vectorise. */
  private static double finite(double value) {
    return value + value * 0;
  }

  private double element(long position) {
    ByteBuffer segment = segments[(int) (position >> SEGMENT_BITS)];
    int at = (int) (position & ((1 << SEGMENT_BITS) - 1));
    long bits =
        switch (size) {
          case 1 -> segment.get(at);
          case 2 -> segment.getShort(at);
          case 4 -> segment.getInt(at);
          default -> segment.getLong(at);
        };
    if (kind == 'f') {
      return switch (size) {
        case 2 -> halfPrecision((int) bits);
        case 4 -> Float.intBitsToFloat((int) bits);
        default -> Double.longBitsToDouble(bits);
      };
    }
    return kind == 'u' && bits < 0 ? (double) bits + Math.scalb(1.0, 8 * size) : (double) bits;
  }

  /** Decodes the low 16 bits as an IEEE 754 half, with NaN for what is not finite. */
  static double halfPrecision(int bits) {
    int exponent = (bits >> 10) & 31;
    double fraction = (bits & 1023) + (exponent == 0 ? 0 : 1024);
    double size = exponent == 31 ? Double.NaN : Math.scalb(fraction, Math.max(exponent, 1) - 25);
    return (bits & 0x8000) == 0 ? size : -size;
  }
}
