package org.corrwatch.cli.internal.state;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.StoredDataException;
import org.jspecify.annotations.Nullable;

/** Fields of the state file that {@link DataInputStream} lacks. Readers trust no stored number. */
final class StateFields {
  private StateFields() {}

  /**
   * Reads a count, then that many items of {@code itemBytes}, allocating only for what is there.
   */
  static byte[] sized(DataInputStream in, int itemBytes) throws IOException {
    long length = (long) in.readInt() * itemBytes;
    if (length < 0 || length > Integer.MAX_VALUE) {
      throw new StoredDataException("it is damaged");
    }
    byte[] bytes = in.readNBytes((int) length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return bytes;
  }

  static void writeText(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  static String readText(DataInputStream in) throws IOException {
    return new String(sized(in, 1), StandardCharsets.UTF_8);
  }

  static void writeTexts(DataOutputStream out, List<String> texts) throws IOException {
    for (String text : texts) {
      writeText(out, text);
    }
  }

  /** Reads texts up to the end of a section. */
  static List<String> readTexts(DataInputStream section) throws IOException {
    List<String> texts = new ArrayList<>();
    while (section.available() > 0) {
      texts.add(readText(section));
    }
    return texts;
  }

  /** Writes a positive span, or null, as the time so long after the epoch. */
  static void writeSpan(DataOutputStream out, @Nullable Duration span) throws IOException {
    writeTime(out, span == null ? null : Instant.EPOCH.plus(span));
  }

  static @Nullable Duration readSpan(DataInputStream in) throws IOException {
    Instant end = readTime(in);
    return end == null || !end.isAfter(Instant.EPOCH) ? null : Duration.between(Instant.EPOCH, end);
  }

  static void writeTime(DataOutputStream out, @Nullable Instant time) throws IOException {
    out.writeBoolean(time != null);
    if (time != null) {
      out.writeLong(time.getEpochSecond());
      out.writeInt(time.getNano());
    }
  }

  static @Nullable Instant readTime(DataInputStream in) throws IOException {
    if (!in.readBoolean()) {
      return null;
    }
    long second = in.readLong();
    int nano = in.readInt();
    if (second < Instant.MIN.getEpochSecond()
        || second > Instant.MAX.getEpochSecond()
        || nano < 0
        || nano > Instant.MAX.getNano()) {
      throw new StoredDataException("it is damaged");
    }
    return Instant.ofEpochSecond(second, nano);
  }
}
