package org.corrwatch.io.internal.cells;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.corrwatch.io.InputException;

/** Opens a Parquet file, once its footer shows nothing that cannot be read. */
public final class ParquetFooter {
  /** A file ends with the length of its footer and four letters. */
  private static final int TAIL_BYTES = 8;

  private ParquetFooter() {}

  /** Has the library set itself up, which is slow enough to be worth a thread at start-up. */
  public static void prepare() {
    var unused = new ParquetMetadata(null, List.of());
  }

  static ParquetFileReader open(Path path, ReadLog log) throws IOException {
    try {
      check(read(path), log);
      return ParquetFileReader.open(
          new MappedInput(path),
          ParquetReadOptions.builder(new PlainParquetConfiguration())
              .withUseHadoopVectoredIo(true)
              .usePageChecksumVerification()
              .withCodecFactory(new ParquetCodecs(log))
              .build());
    } catch (IOException | RuntimeException | LinkageError e) {
      throw failure(e, log);
    }
  }

  private static FileMetaData read(Path path) throws IOException {
    try (FileChannel file = FileChannel.open(path)) {
      ByteBuffer tail = ByteBuffer.allocate(TAIL_BYTES).order(ByteOrder.LITTLE_ENDIAN);
      long end = file.size() - TAIL_BYTES;
      boolean whole =
          end > 0 && file.read(tail, end) == TAIL_BYTES && tail.get(4) == 'P' && tail.get(7) == '1';
      if (!whole || tail.getInt(0) <= 0 || tail.getInt(0) > end) {
        throw new IOException("it has no footer");
      }
      file.position(end - tail.getInt(0));
      return Util.readFileMetaData(new BufferedInputStream(Channels.newInputStream(file)));
    }
  }

  private static void check(FileMetaData footer, ReadLog log) throws IOException {
    if (footer.isSetEncryption_algorithm()) {
      throw encrypted(log);
    }
    long rows = 0;
    for (RowGroup group : footer.getRow_groups()) {
      rows += group.getNum_rows();
      for (ColumnChunk chunk : group.getColumns()) {
        if (chunk.isSetFile_path() && !chunk.getFile_path().isEmpty()) {
          throw log.refuse(
              "this Parquet file only lists data that is in other files. Pass their folder.");
        }
        if (chunk.getMeta_data().getEncodings().contains(null)) {
          throw unread("an encoding newer than BYTE_STREAM_SPLIT", log);
        }
      }
    }
    if (rows != footer.getNum_rows()) {
      throw new IOException("it counts " + footer.getNum_rows() + " rows, and its groups " + rows);
    }
  }

  static InputException encrypted(ReadLog log) {
    return log.refuse(
        "this Parquet file is encrypted, which is not read. Save a copy without encryption.");
  }

  private static InputException unread(String feature, ReadLog log) {
    return log.refuse(
        "this Parquet file uses "
            + feature
            + ", which is not read. Save it again with default settings.");
  }

  /** Returns the refusal for whatever the library failed with. */
  static InputException failure(Throwable thrown, ReadLog log) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException refusal) {
        return refusal;
      }
      if (cause instanceof UnsupportedOperationException || cause instanceof LinkageError) {
        return unread("a feature (" + CellRow.quote(String.valueOf(cause.getMessage())) + ")", log);
      }
    }
    return log.damaged("Parquet file", thrown);
  }
}
