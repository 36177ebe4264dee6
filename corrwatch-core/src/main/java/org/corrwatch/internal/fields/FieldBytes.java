package org.corrwatch.internal.fields;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The bytes of {@linkplain RecordShape plain values}. Each begins with a letter for its type, so a
 * reader needs to know no name. Texts, lists and maps go on with their size.
 */
public final class FieldBytes {
  private static final int DEEPEST = 16;

  private FieldBytes() {}

  public static byte[] of(Map<String, Object> values) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      writeMap(values, new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void writeMap(Map<?, ?> values, DataOutputStream out) throws IOException {
    out.writeInt(values.size());
    for (Map.Entry<?, ?> field : values.entrySet()) {
      writeText((String) field.getKey(), out);
      write(field.getValue(), out);
    }
  }

  /** UTF-16, because a name may hold half of a surrogate pair, which UTF-8 would lose. */
  private static void writeText(String text, DataOutputStream out) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + Character.BYTES * text.length());
    bytes.putInt(text.length()).asCharBuffer().put(text);
    out.write(bytes.array());
  }

  private static void write(Object value, DataOutputStream out) throws IOException {
    if (value instanceof Long whole) {
      out.writeByte('W');
      out.writeLong(whole);
    } else if (value instanceof Double number) {
      out.writeByte('N');
      out.writeDouble(number);
    } else if (value instanceof Boolean flag) {
      out.writeByte(flag ? 'Y' : 'F');
    } else if (value instanceof String text) {
      out.writeByte('S');
      writeText(text, out);
    } else if (value instanceof Instant time) {
      out.writeByte('T');
      out.writeLong(time.getEpochSecond());
      out.writeInt(time.getNano());
    } else if (value instanceof List<?> items) {
      out.writeByte('L');
      out.writeInt(items.size());
      for (Object item : items) {
        write(item, out);
      }
    } else {
      out.writeByte('M');
      writeMap((Map<?, ?>) value, out);
    }
  }

  /**
   * Reads what {@link #of} gave.
   *
   * @throws IllegalArgumentException if the bytes are damaged
   */
  public static Map<String, Object> read(byte[] bytes) {
    try {
      return readMap(ByteBuffer.wrap(bytes), 0);
    } catch (BufferUnderflowException | DateTimeException | ArithmeticException e) {
      throw new IllegalArgumentException("a field is damaged", e);
    }
  }

  private static Map<String, Object> readMap(ByteBuffer in, int depth) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (int left = size(in); left > 0; left--) {
      values.put(readText(in), readValue(in, depth + 1));
    }
    return Collections.unmodifiableMap(values);
  }

  private static List<Object> readList(ByteBuffer in, int depth) {
    List<Object> items = new ArrayList<>();
    for (int left = size(in); left > 0; left--) {
      items.add(readValue(in, depth + 1));
    }
    return List.copyOf(items);
  }

  private static String readText(ByteBuffer in) {
    char[] text = new char[size(in)];
    for (int i = 0; i < text.length; i++) {
      text[i] = in.getChar();
    }
    return new String(text);
  }

  private static Object readValue(ByteBuffer in, int depth) {
    if (depth > DEEPEST) {
      throw new IllegalArgumentException("fields are nested too deeply");
    }
    return switch (in.get()) {
      case 'W' -> Long.valueOf(in.getLong());
      case 'N' -> Double.valueOf(in.getDouble());
      case 'Y' -> true;
      case 'F' -> false;
      case 'S' -> readText(in);
      case 'T' -> Instant.ofEpochSecond(in.getLong(), in.getInt());
      case 'L' -> readList(in, depth);
      case 'M' -> readMap(in, depth);
      default -> throw new IllegalArgumentException("a field has an unknown type");
    };
  }

  private static int size(ByteBuffer in) {
    int size = in.getInt();
    if (size < 0 || size > in.remaining()) {
      throw new IllegalArgumentException("a field's size is out of range");
    }
    return size;
  }
}
