package org.corrwatch.internal.state;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;

/**
 * The bytes of a section. Numbers are big-endian, and every count is an int32.
 *
 * <ul>
 *   <li>A section is a count, and for each field its name and the field; then a count, and for each
 *       section its name and the section.
 *   <li>A field is a count, and that many int64 numbers; then a count, and that many texts or
 *       arrays. A number is an integer, 0 or 1 for a flag, or the bits of a double.
 *   <li>A text or an array is a letter, a count and the elements. The letter is T for a text, or B,
 *       I, L, F or D for bytes, int32, int64, floats or doubles. Settings, events and other records
 *       are bytes that carry their own names and types ({@code Fields.toBytes}).
 *   <li>A name is a count, and that many UTF-16 code units, as a text has.
 * </ul>
 */
public final class SectionLayout {
  private static final int DEEPEST = 32;

  private SectionLayout() {}

  public static void write(StoredOutput out, Section section) throws IOException {
    out.writeInt(section.fields.size());
    for (Map.Entry<String, Section.Field> entry : section.fields.entrySet()) {
      Section.Field field = entry.getValue();
      out.writeText(entry.getKey());
      out.writeInt(field.count);
      out.writeLongs(Arrays.copyOf(field.numbers, field.count));
      out.writeInt(field.objects.size());
      for (Object object : field.objects) {
        writeObject(out, object);
      }
    }
    out.writeInt(section.sections.size());
    for (Map.Entry<String, Section> entry : section.sections.entrySet()) {
      out.writeText(entry.getKey());
      write(out, entry.getValue());
    }
  }

  private static void writeObject(StoredOutput out, Object object) throws IOException {
    if (object instanceof double[] values) {
      out.writeByte('D');
      out.writeInt(values.length);
      out.writeDoubles(values);
    } else if (object instanceof float[] values) {
      out.writeByte('F');
      out.writeInt(values.length);
      out.writeFloats(values);
    } else if (object instanceof int[] values) {
      out.writeByte('I');
      out.writeInt(values.length);
      out.writeInts(values);
    } else if (object instanceof long[] values) {
      out.writeByte('L');
      out.writeInt(values.length);
      out.writeLongs(values);
    } else if (object instanceof byte[] values) {
      out.writeByte('B');
      out.writeInt(values.length);
      out.write(values);
    } else {
      out.writeByte('T');
      out.writeText((String) object);
    }
  }

  public static Section read(StoredInput in) throws IOException {
    return read(in, 0);
  }

  private static Section read(StoredInput in, int depth) throws IOException {
    StoredInput.require(depth < DEEPEST, "its sections lie too deep");
    Section section = new Section();
    for (int fields = length(in); fields > 0; fields--) {
      Section.Field field = new Section.Field();
      section.fields.put(in.readText(), field);
      field.count = length(in);
      field.numbers = in.readLongs(field.count);
      for (int objects = length(in); objects > 0; objects--) {
        field.objects.add(readObject(in));
      }
    }
    for (int sections = length(in); sections > 0; sections--) {
      section.sections.put(in.readText(), read(in, depth + 1));
    }
    return section;
  }

  private static Object readObject(StoredInput in) throws IOException {
    return switch (in.readByte()) {
      case 'D' -> in.readDoubles(length(in));
      case 'F' -> in.readFloats(length(in));
      case 'I' -> in.readInts(length(in));
      case 'L' -> in.readLongs(length(in));
      case 'B' -> in.readBytes(length(in));
      case 'T' -> in.readText();
      default -> throw new IllegalArgumentException("a field is of no known type");
    };
  }

  private static int length(StoredInput in) throws IOException {
    return in.readCount(Integer.MAX_VALUE);
  }
}
