package org.corrwatch.io.internal.cells;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.corrwatch.io.InputException;

/**
 * The header of a NumPy file, checked against the file's length.
 *
 * @param type NumPy's kind and size in bytes, such as {@code f4}
 * @param order the order of an element's bytes
 * @param fortran whether the first axis varies fastest
 * @param batches the length of the first of three axes, or 1
 * @param rows the rows in all batches
 * @param columns the length of the last axis
 * @param start where the elements begin
 */
record NpyHeader(
    String type,
    ByteOrder order,
    boolean fortran,
    long batches,
    long rows,
    int columns,
    long start) {
  private static final int MAX_BYTES = 1 << 16;
  private static final Set<String> TYPES =
      Set.of("f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "b1");

  int elementBytes() {
    return type.charAt(1) - '0';
  }

  static NpyHeader read(FileChannel file, String name) throws IOException {
    ByteBuffer head = ByteBuffer.allocate((int) Math.min(file.size(), MAX_BYTES));
    head.order(ByteOrder.LITTLE_ENDIAN);
    while (head.hasRemaining()) {
      if (file.read(head, head.position()) < 0) {
        throw damaged(name);
      }
    }
    if (head.limit() < 12 || head.get(6) < 1 || head.get(6) > 3) {
      throw damaged(name);
    }
    int from = head.get(6) == 1 ? 10 : 12;
    int length = from == 10 ? head.getChar(8) : head.getInt(8);
    if (length < 0 || length > head.limit() - from) {
      throw damaged(name);
    }
    String text =
        new String(head.array(), from, length, StandardCharsets.ISO_8859_1)
            .replace('"', '\'')
            .replace(" ", "");
    String descr = text.contains("'descr':[") ? "records" : field(text, "'descr':'([^']*)'", name);
    if (descr.length() != 3 || !TYPES.contains(descr.substring(1))) {
      throw new InputException(
          name
              + " holds elements of the type "
              + CellRow.quote(descr)
              + ". Save plain numbers: numpy.save(file, array.astype(float)).");
    }
    boolean fortran = field(text, "'fortran_order':(True|False)", name).equals("True");
    long[] shape = shape(field(text, "'shape':\\(([\\dL,]*)\\)", name), name);
    BigInteger claimed = BigInteger.valueOf(descr.charAt(2) - '0');
    for (long axis : shape) {
      claimed = claimed.multiply(BigInteger.valueOf(axis));
    }
    long held = file.size() - from - length;
    if (claimed.compareTo(BigInteger.valueOf(held)) > 0) {
      throw new InputException(
          name
              + ": the header claims "
              + claimed
              + " bytes of values, but the file holds "
              + held
              + ". It is cut off or damaged; save or copy it again.");
    }
    if (claimed.signum() == 0) {
      throw new InputException(
          name + " holds an empty array; rows of at least 2 variables are needed.");
    }
    long columns = shape.length == 1 ? 1 : shape[shape.length - 1];
    Limits.checkVariables(name, columns);
    return new NpyHeader(
        descr.substring(1),
        descr.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        fortran,
        shape.length == 3 ? shape[0] : 1,
        shape.length == 3 ? shape[0] * shape[1] : shape[0],
        (int) columns,
        from + (long) length);
  }

  private static long[] shape(String tuple, String name) throws InputException {
    String inner = tuple.endsWith(",") ? tuple.substring(0, tuple.length() - 1) : tuple;
    String[] axes = inner.replace("L", "").split(",", -1); // Python 2 wrote 10L
    if (inner.isEmpty() || axes.length > 3) {
      throw new InputException(
          name
              + " has the shape "
              + CellRow.quote(tuple)
              + ". Save it as rows x variables, or as batches x rows x variables.");
    }
    try {
      return Arrays.stream(axes).mapToLong(Long::parseLong).toArray();
    } catch (NumberFormatException e) {
      throw damaged(name);
    }
  }

  private static String field(String text, String form, String name) throws InputException {
    Matcher found = Pattern.compile(form).matcher(text);
    if (!found.find()) {
      throw damaged(name);
    }
    return found.group(1);
  }

  private static InputException damaged(String name) {
    return new InputException(name + ": the .npy header is damaged. Save or copy the file again.");
  }
}
