package org.corrwatch.internal.state;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;

/**
 * Writes a magic word of eight bytes, and then chunks. Each is an int32 length of at most 8,192,
 * that many bytes, and the CRC-32C of all chunks' bytes so far. An empty chunk ends the document. A
 * reader can so verify every byte before it parses it, without holding the whole. The chunks' bytes
 * begin with the version, an int32.
 */
public final class StoredOutput extends DataOutputStream {
  static final int CHUNK = 1 << 13;

  private final Chunks chunks;
  private final ByteBuffer piece = ByteBuffer.allocate(CHUNK);

  private StoredOutput(Chunks chunks) {
    super(chunks);
    this.chunks = chunks;
  }

  /** Starts a document. */
  public static StoredOutput open(OutputStream out, String magic, int version) throws IOException {
    out.write(magic.getBytes(StandardCharsets.US_ASCII));
    StoredOutput stored = new StoredOutput(new Chunks(out));
    stored.writeInt(version);
    return stored;
  }

  /** Ends the document, leaves the underlying stream open, and returns the checksum of it all. */
  public int finish() throws IOException {
    if (chunks.buffer.position() > 0) {
      chunks.emit();
    }
    chunks.emit();
    chunks.target.flush();
    return (int) chunks.checksum.getValue();
  }

  void writeDoubles(double[] values) throws IOException {
    writeInPieces(
        values.length, Double.BYTES, (from, n) -> piece.asDoubleBuffer().put(values, from, n));
  }

  void writeFloats(float[] values) throws IOException {
    writeInPieces(
        values.length, Float.BYTES, (from, n) -> piece.asFloatBuffer().put(values, from, n));
  }

  void writeInts(int[] values) throws IOException {
    writeInPieces(
        values.length, Integer.BYTES, (from, n) -> piece.asIntBuffer().put(values, from, n));
  }

  void writeLongs(long[] values) throws IOException {
    writeInPieces(
        values.length, Long.BYTES, (from, n) -> piece.asLongBuffer().put(values, from, n));
  }

  /** Puts a stretch of an array at the start of {@link #piece}. */
  private interface Stretch {
    void put(int from, int length);
  }

  private void writeInPieces(int count, int each, Stretch stretch) throws IOException {
    for (int from = 0; from < count; from += CHUNK / each) {
      int length = Math.min(count - from, CHUNK / each);
      stretch.put(from, length);
      write(piece.array(), 0, length * each);
    }
  }

  void writeText(String text) throws IOException {
    writeInt(text.length());
    writeChars(text);
  }

  private static final class Chunks extends OutputStream {
    private final DataOutputStream target;
    private final ByteBuffer buffer = ByteBuffer.allocate(CHUNK);
    private final CRC32C checksum = new CRC32C();

    Chunks(OutputStream target) {
      this.target = new DataOutputStream(target);
    }

    @Override
    public void write(int value) throws IOException {
      if (!buffer.put((byte) value).hasRemaining()) {
        emit();
      }
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      for (int done = 0; done < length; ) {
        int part = Math.min(length - done, buffer.remaining());
        if (!buffer.put(bytes, offset + done, part).hasRemaining()) {
          emit();
        }
        done += part;
      }
    }

    void emit() throws IOException {
      checksum.update(buffer.array(), 0, buffer.position());
      target.writeInt(buffer.position());
      target.write(buffer.array(), 0, buffer.position());
      target.writeInt((int) checksum.getValue());
      buffer.clear();
    }
  }
}
