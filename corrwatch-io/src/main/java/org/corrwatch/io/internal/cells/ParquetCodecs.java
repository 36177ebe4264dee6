package org.corrwatch.io.internal.cells;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/**
 * Unpacks Parquet's pages in Java alone. The library's own codecs need Hadoop for gzip, and unpack
 * native code into a temporary folder for the rest.
 */
final class ParquetCodecs implements CompressionCodecFactory {
  private final ReadLog log;

  ParquetCodecs(ReadLog log) {
    this.log = log;
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {

    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput page, int size) throws IOException {
        return codec == CompressionCodecName.UNCOMPRESSED
            ? page
            : BytesInput.from(
                unpack(codec, IOUtils.toByteArray(page.toInputStream(), page.size()), size));
      }

      @Override
      public void decompress(ByteBuffer page, int packed, ByteBuffer into, int size)
          throws IOException {
        into.put(
            decompress(BytesInput.from(page.slice().limit(packed)), size)
                .toInputStream()
                .readAllBytes());
      }

      @Override
      public void release() {}
    };
  }

  private byte[] unpack(CompressionCodecName codec, byte[] page, int size) throws IOException {
    Limits.checkHeap(log.name() + ": a page", size, 1);
    byte[] plain = new byte[size];
    int count =
        switch (codec) {
          case SNAPPY -> run(new SnappyDecompressor(), page, plain);
          case LZ4_RAW -> run(new Lz4Decompressor(), page, plain);
          case LZ4 -> oldLz4(page, plain);
          case ZSTD -> run(new ZstdDecompressor(), page, plain);
          case GZIP -> {
            try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(page))) {
              yield in.readNBytes(plain, 0, size);
            }
          }
          default ->
              throw log.refuse(
                  "it is compressed with "
                      + codec
                      + ". Save it with Snappy, Zstandard, gzip or LZ4_RAW.");
        };
    if (count != size) {
      throw new IOException("a page is shorter than its header says");
    }
    return plain;
  }

  /** Hadoop puts two lengths before each block, and other writers of this codec put none. */
  private static int oldLz4(byte[] page, byte[] plain) {
    ByteBuffer framed = ByteBuffer.wrap(page);
    int count = 0;
    try {
      while (framed.hasRemaining()) {
        for (int end = count + framed.getInt(); count < end; ) {
          int packed = framed.getInt();
          count +=
              new Lz4Decompressor()
                  .decompress(page, framed.position(), packed, plain, count, end - count);
          framed.position(framed.position() + packed);
        }
      }
    } catch (RuntimeException e) {
      count = -1;
    }
    return count == plain.length ? count : run(new Lz4Decompressor(), page, plain);
  }

  private static int run(Decompressor codec, byte[] page, byte[] plain) {
    return plain.length == 0 ? 0 : codec.decompress(page, 0, page.length, plain, 0, plain.length);
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("Parquet is only read");
  }

  @Override
  public void release() {}
}
