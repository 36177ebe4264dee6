package org.corrwatch.io.internal.cells;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/**
 * UTF-16 or UTF-32 as UTF-8, so that lines can be cut at bytes. It reads no further than it must.
 */
final class Utf8Transcoder extends InputStream {
  private static final int SIZE = 1 << 14;

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer input = ByteBuffer.allocate(SIZE);
  private final CharBuffer chars = CharBuffer.allocate(SIZE);
  private ByteBuffer output = ByteBuffer.allocate(0);

  Utf8Transcoder(InputStream in, Charset charset) {
    this.in = in;
    this.decoder = charset.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
  }

  @Override
  public int read() throws IOException {
    return fill() ? output.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int from, int most) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(most, output.remaining());
    output.get(into, from, count);
    return count;
  }

  private boolean fill() throws IOException {
    while (!output.hasRemaining()) {
      byte[] bytes = new byte[input.remaining()];
      int count = in.read(bytes);
      if (count < 0) {
        return false;
      }
      decoder.decode(input.put(bytes, 0, count).flip(), chars.clear(), false);
      input.compact();
      output = StandardCharsets.UTF_8.encode(chars.flip());
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
