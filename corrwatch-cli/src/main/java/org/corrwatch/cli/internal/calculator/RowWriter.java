package org.corrwatch.cli.internal.calculator;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes generated rows as they come. Both formats hold single precision, which halves a file and
 * is far finer than any correlation can be estimated.
 */
public final class RowWriter {
  private static final Instant FIRST_TIME = Instant.parse("2025-01-01T00:00:00Z");
  private static final int NPY_PREAMBLE = 10;
  private static final int NPY_ALIGNMENT = 64;

  private RowWriter() {}

  /** Returns the name of a column, from 0. */
  public static String name(int variable) {
    return "x" + variable;
  }

  /** Writes wide CSV, with a column of times unless {@code step} is null. */
  public static void csv(
      OutputStream out, long rows, int p, @Nullable Duration step, Supplier<double[]> source)
      throws IOException {
    StringBuilder line = new StringBuilder(step == null ? "" : "time,");
    for (int j = 0; j < p; j++) {
      line.append(name(j)).append(',');
    }
    end(line, out);
    for (long i = 0; i < rows; i++) {
      if (step != null) {
        line.append(FIRST_TIME.plus(step.multipliedBy(i))).append(',');
      }
      for (double value : source.get()) {
        line.append(NumberOutput.toString((float) value, true)).append(',');
      }
      end(line, out);
    }
  }

  /** Writes a NumPy array of rows × p, in version 1.0 of its format. */
  public static void npy(OutputStream out, long rows, int p, Supplier<double[]> source)
      throws IOException {
    String shape = "{'descr': '<f4', 'fortran_order': False, 'shape': (" + rows + ", " + p + "), }";
    int padding = Math.floorMod(-(NPY_PREAMBLE + shape.length() + 1), NPY_ALIGNMENT);
    byte[] header = (shape + " ".repeat(padding) + "\n").getBytes(US_ASCII);
    ByteBuffer preamble = ByteBuffer.allocate(NPY_PREAMBLE).order(ByteOrder.LITTLE_ENDIAN);
    preamble.put((byte) 0x93).put("NUMPY".getBytes(US_ASCII)).put(new byte[] {1, 0});
    out.write(preamble.putShort((short) header.length).array());
    out.write(header);
    ByteBuffer bytes = ByteBuffer.allocate(p * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (long i = 0; i < rows; i++) {
      bytes.clear();
      for (double value : source.get()) {
        bytes.putFloat((float) value);
      }
      out.write(bytes.array());
    }
  }

  private static void end(StringBuilder line, OutputStream out) throws IOException {
    line.setCharAt(line.length() - 1, '\n');
    out.write(line.toString().getBytes(US_ASCII));
    line.setLength(0);
  }
}
