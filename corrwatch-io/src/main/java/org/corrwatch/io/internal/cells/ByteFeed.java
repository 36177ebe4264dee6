package org.corrwatch.io.internal.cells;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * The bytes of a file or pipe, unpacked, with a look at their start and a bound on their growth.
 */
final class ByteFeed extends InputStream {
  private static final int HEAD_BYTES = 1 << 16;
  private static final int MAGIC_BYTES = 8;
  private static final long NAP_NANOS = 2_000_000;

  private final Raw raw;
  private final long length;
  private final ReadLog log;
  private final byte[] head = new byte[HEAD_BYTES];
  private InputStream in;
  private int headFrom;
  private int headTo;
  private long delivered;
  private int naps = 100;
  private boolean ended;
  private boolean endRead;
  private boolean transcoded;

  /** Wraps a file of {@code length} bytes, or a pipe for -1. */
  ByteFeed(InputStream source, long length, ReadLog log) {
    this.raw = new Raw(source);
    this.in = raw;
    this.length = length;
    this.log = log;
  }

  /** Returns the first bytes, one a character, waiting only for enough to tell a format. */
  String head() throws IOException {
    while (headTo < HEAD_BYTES && (headTo < MAGIC_BYTES || hasMore())) {
      int count = pull(head, headTo, HEAD_BYTES - headTo);
      if (count < 0) {
        break;
      }
      headTo += count;
    }
    return new String(head, headFrom, headTo - headFrom, StandardCharsets.ISO_8859_1);
  }

  /** Returns the character set of the text. Lines are cut at bytes, so UTF-16 becomes UTF-8. */
  Charset decode(@Nullable Charset given) throws IOException {
    byte[] start = head().getBytes(StandardCharsets.ISO_8859_1);
    String guess = UniversalDetector.detectCharset(new ByteArrayInputStream(start));
    boolean usual = guess == null || guess.equals("US-ASCII") || !Charset.isSupported(guess);
    Charset charset =
        given != null ? given : usual ? StandardCharsets.UTF_8 : Charset.forName(guess);
    log.describe("encoding", charset.name());
    if (given == null && !charset.name().startsWith("UTF")) {
      log.notice("The text was read as %s. If names look wrong, set --encoding.", charset.name());
    }
    if (charset.name().contains("UTF-16") || charset.name().contains("UTF-32")) {
      in =
          ReaderInputStream.builder()
              .setReader(new InputStreamReader(detach(), charset))
              .setCharset(StandardCharsets.UTF_8)
              .get();
      transcoded = true;
      charset = StandardCharsets.UTF_8;
    }
    if (head().startsWith("\357\273\277")) { // a byte-order mark
      headFrom += 3;
      delivered -= 3;
    }
    return charset;
  }

  /** Hands the remaining bytes to a decoder. */
  private InputStream detach() {
    InputStream rest = new Prefixed(head, headFrom, headTo, in);
    headFrom = 0;
    headTo = 0;
    delivered = 0;
    ended = false;
    return rest;
  }

  void gunzip() throws IOException {
    try {
      in = new GZIPInputStream(detach(), 1 << 16);
    } catch (ZipException | EOFException e) {
      throw log.damaged("gzip file", e);
    }
  }

  /** Goes on with the entry of a zip archive that has this name. */
  void unzip(String entry) throws IOException {
    ZipInputStream zip = new ZipInputStream(detach(), StandardCharsets.ISO_8859_1);
    for (var next = zip.getNextEntry(); next != null; next = zip.getNextEntry()) {
      if (next.getName().equals(entry)) {
        break;
      }
    }
    in = zip;
  }

  /** Returns whether a read would not have to wait for a pipe's writer. */
  boolean isReady() throws IOException {
    return ended || headFrom < headTo || hasMore();
  }

  private boolean hasMore() throws IOException {
    return length >= 0 || raw.isWaiting() || (transcoded && in.available() > 0);
  }

  /** Returns whether nothing comes. All calls together wait a fifth of a second at most. */
  boolean isPaused() throws IOException {
    for (; naps > 0 && !isReady(); naps--) {
      LockSupport.parkNanos(NAP_NANOS);
    }
    return !isReady();
  }

  /** Returns how many bytes were read from this stream. */
  long taken() {
    return delivered - (headTo - headFrom);
  }

  /** Returns whether a read has met the end. */
  boolean hasEnded() {
    return endRead;
  }

  double progress() {
    return length > 0 ? Math.min(1, (double) raw.count / length) : Double.NaN;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int from, int most) throws IOException {
    if (headFrom == headTo) {
      int count = pull(into, from, most);
      endRead = count < 0;
      return count;
    }
    int count = Math.min(most, headTo - headFrom);
    System.arraycopy(head, headFrom, into, from, count);
    headFrom += count;
    return count;
  }

  private int pull(byte[] into, int from, int most) throws IOException {
    int count;
    try {
      // The transcoder would wait until it had filled the request.
      int size = transcoded ? Math.max(1, Math.min(most, in.available())) : most;
      count = ended ? -1 : in.read(into, from, size);
    } catch (ZipException | EOFException e) {
      throw log.damaged("compressed file", e);
    }
    ended = count < 0;
    delivered += Math.max(count, 0);
    Limits.checkExpansion(log, raw.count, delivered);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** The bytes as they arrive, counted. */
  private static final class Raw extends FilterInputStream {
    private long count;

    Raw(InputStream in) {
      super(in);
    }

    boolean isWaiting() throws IOException {
      return in instanceof ByteArrayInputStream || in.available() > 0;
    }

    @Override
    public int read(byte[] into, int from, int most) throws IOException {
      int read = in.read(into, from, most);
      count += Math.max(read, 0);
      return read;
    }
  }

  /** A stream with the bytes that were looked at put back. */
  private static final class Prefixed extends PushbackInputStream {
    Prefixed(byte[] head, int from, int to, InputStream rest) {
      super(rest, HEAD_BYTES);
      pos -= to - from;
      System.arraycopy(head, from, buf, pos, to - from);
    }

    /** Gives the bytes put back alone, since asking a pipe for more could wait. */
    @Override
    public int read(byte[] into, int from, int most) throws IOException {
      return super.read(into, from, pos < HEAD_BYTES ? Math.min(most, HEAD_BYTES - pos) : most);
    }

    /** Never 0, or gzip would stop between two members when a pipe is slow. */
    @Override
    public int available() {
      return 1;
    }
  }
}
