package org.corrwatch.internal.state;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Reads what {@link StoredOutput} wrote, and not a byte past it. */
public final class StoredInput extends DataInputStream {
  /** Reads the body of a document. */
  @FunctionalInterface
  public interface Body<T> {
    T read(StoredInput in) throws IOException;
  }

  private final Chunks chunks;
  private int version;

  private StoredInput(Chunks chunks) {
    super(chunks);
    this.chunks = chunks;
  }

  /** Returns the checksum of the document, once all its content has been read. */
  public int checksum() {
    return (int) chunks.checksum.getValue();
  }

  /** Returns the version of the format that the document has. */
  public int version() {
    return version;
  }

  /**
   * Reads a whole document.
   *
   * @param what what the document should be, for messages
   * @param newest the newest version that this release knows
   * @param refusal makes the exception for a document that cannot be used
   */
  public static <T> T read(
      InputStream source,
      String magic,
      String what,
      int newest,
      Function<String, IOException> refusal,
      Body<T> body)
      throws IOException {
    byte[] expected = magic.getBytes(StandardCharsets.US_ASCII);
    if (!Arrays.equals(source.readNBytes(expected.length), expected)) {
      throw refusal.apply("it is not a Corrwatch " + what);
    }
    try {
      StoredInput in = new StoredInput(new Chunks(source));
      int version = in.readInt();
      if (version < 1 || version > newest) {
        throw refusal.apply(
            "it has format version " + version + ", which needs a newer release of Corrwatch");
      }
      in.version = version;
      T result = body.read(in);
      require(in.read() < 0, "it goes on past its end");
      return result;
    } catch (EOFException e) {
      throw refusal.apply("it is damaged: it ends too early");
    } catch (IllegalArgumentException | DateTimeException e) {
      throw refusal.apply("it is damaged: " + e.getMessage());
    }
  }

  /** Refuses the document unless the condition holds. */
  public static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  /** Reads a number from 0 to {@code most}. */
  public int readCount(int most) throws IOException {
    int count = readInt();
    require(count >= 0 && count <= most, "a count is out of range");
    return count;
  }

  public double[] readDoubles(int count) throws IOException {
    ByteBuffer bytes = readBytes(count, Double.BYTES);
    double[] values = new double[count];
    bytes.asDoubleBuffer().get(values);
    return values;
  }

  public float[] readFloats(int count) throws IOException {
    ByteBuffer bytes = readBytes(count, Float.BYTES);
    float[] values = new float[count];
    bytes.asFloatBuffer().get(values);
    return values;
  }

  public int[] readInts(int count) throws IOException {
    ByteBuffer bytes = readBytes(count, Integer.BYTES);
    int[] values = new int[count];
    bytes.asIntBuffer().get(values);
    return values;
  }

  public long[] readLongs(int count) throws IOException {
    ByteBuffer bytes = readBytes(count, Long.BYTES);
    long[] values = new long[count];
    bytes.asLongBuffer().get(values);
    return values;
  }

  public byte[] readBytes(int count) throws IOException {
    return readBytes(count, 1).array();
  }

  /** Reads a set of numbers below {@code size}. */
  public BitSet readSet(int size) throws IOException {
    BitSet set = new BitSet();
    for (int left = readCount(size); left > 0; left--) {
      set.set(readCount(size - 1));
    }
    return set;
  }

  public String readText() throws IOException {
    return readBytes(readCount(1 << 24), Character.BYTES).asCharBuffer().toString();
  }

  public List<String> readTexts(int most) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = readCount(most); left > 0; left--) {
      texts.add(readText());
    }
    return List.copyOf(texts);
  }

  public @Nullable Instant readTime() throws IOException {
    return readBoolean() ? Instant.ofEpochSecond(readLong(), readCount(999_999_999)) : null;
  }

  /** Allocates only as the bytes arrive, so that a false count cannot exhaust the heap. */
  private ByteBuffer readBytes(int count, int each) throws IOException {
    require(count >= 0 && count <= Integer.MAX_VALUE / each, "a count is out of range");
    byte[] bytes = readNBytes(count * each);
    if (bytes.length < count * each) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes);
  }

  private static final class Chunks extends InputStream {
    private final DataInputStream source;
    private final ByteBuffer buffer = ByteBuffer.allocate(StoredOutput.CHUNK).limit(0);
    private final CRC32C checksum = new CRC32C();
    private boolean ended;

    Chunks(InputStream source) {
      this.source = new DataInputStream(source);
    }

    @Override
    public int read() throws IOException {
      return fill() ? buffer.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      if (length > 0 && !fill()) {
        return -1;
      }
      int part = Math.min(length, buffer.remaining());
      buffer.get(bytes, offset, part);
      return part;
    }

    private boolean fill() throws IOException {
      if (!buffer.hasRemaining() && !ended) {
        int length = source.readInt();
        require(length >= 0 && length <= buffer.capacity(), "its checksum does not match");
        source.readFully(buffer.array(), 0, length);
        checksum.update(buffer.array(), 0, length);
        require(source.readInt() == (int) checksum.getValue(), "its checksum does not match");
        buffer.limit(length).position(0);
        ended = length == 0;
      }
      return buffer.hasRemaining();
    }
  }
}
