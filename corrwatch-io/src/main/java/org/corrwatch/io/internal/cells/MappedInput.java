package org.corrwatch.io.internal.cells;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.parquet.bytes.ByteBufferAllocator;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.ParquetFileRange;
import org.apache.parquet.io.SeekableInputStream;

/** A file whose row groups Parquet's library gets mapped, and does not copy into the heap. */
record MappedInput(Path path) implements InputFile {
  /** The library asks for this at once, and a record's own takes milliseconds to generate. */
  @Override
  public String toString() {
    return path.toString();
  }

  @Override
  public long getLength() throws IOException {
    return Files.size(path);
  }

  @Override
  public SeekableInputStream newStream() throws IOException {
    FileChannel file = FileChannel.open(path);
    return new DelegatingSeekableInputStream(Channels.newInputStream(file)) {
      @Override
      public long getPos() throws IOException {
        return file.position();
      }

      @Override
      public void seek(long position) throws IOException {
        file.position(position);
      }

      @Override
      public boolean readVectoredAvailable(ByteBufferAllocator allocator) {
        return true;
      }

      @Override
      public void readVectored(List<ParquetFileRange> ranges, ByteBufferAllocator allocator)
          throws IOException {
        for (ParquetFileRange range : ranges) {
          range.setDataReadFuture(
              CompletableFuture.completedFuture(
                  file.map(FileChannel.MapMode.READ_ONLY, range.getOffset(), range.getLength())));
        }
      }
    };
  }
}
