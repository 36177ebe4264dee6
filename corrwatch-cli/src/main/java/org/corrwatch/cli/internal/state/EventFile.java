package org.corrwatch.cli.internal.state;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * An output file that holds each event once, however the run that wrote it ended.
 *
 * <p>A killed run leaves bytes past its last {@link Mark}, and the next run makes the same bytes
 * again. They are compared instead of written, and the file is cut only where they differ, so a
 * program that follows the file sees nothing twice.
 */
public final class EventFile extends OutputStream {
  private static final int CHECKED_BYTES = 4096;

  /**
   * A place in the file, up to which everything is on disk.
   *
   * @param format the name of the events' format
   * @param length the bytes before it
   * @param checksum that of the file's name and the last of those bytes, to know the file again
   */
  public record Mark(String format, long length, int checksum) {}

  private final String name;
  private final String format;
  private final FileChannel writer;
  private final FileChannel reader;
  private long position;
  private boolean replaying;

  private EventFile(Path file, String format, FileChannel writer) throws IOException {
    this.name = file.getFileName().toString();
    this.format = format;
    this.writer = writer;
    this.reader = FileChannel.open(file, READ);
  }

  /** Opens the file for the events of a new state, and empties it. */
  public static EventFile create(Path file, String format) throws IOException {
    EventFile events = append(file, format);
    events.writer.truncate(0);
    return events;
  }

  /** Opens the file to write after whatever it holds. */
  public static EventFile append(Path file, String format) throws IOException {
    FileChannel writer = FileChannel.open(file, CREATE, APPEND);
    try {
      return new EventFile(file, format, writer);
    } catch (IOException e) {
      writer.close();
      throw e;
    }
  }

  /** Goes back to the mark, if it was made in this file, and returns whether it was. */
  public boolean rewind(@Nullable Mark mark) throws IOException {
    if (mark == null
        || mark.length() < 0
        || mark.length() > reader.size()
        || mark.checksum() != checksum(mark.length())) {
      return false;
    }
    position = mark.length();
    replaying = true;
    return true;
  }

  /** Returns how many bytes come before the next one written. */
  public long length() throws IOException {
    return replaying ? position : reader.size();
  }

  /** Returns the file's first line, which for CSV is its header. */
  public String firstLine() throws IOException {
    return new String(read(0, CHECKED_BYTES), StandardCharsets.UTF_8)
        .lines()
        .findFirst()
        .orElse("");
  }

  /** Syncs the file and returns the place reached. */
  public Mark mark() throws IOException {
    writer.force(false);
    long length = length();
    return new Mark(format, length, checksum(length));
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    int same = 0;
    if (replaying) {
      byte[] old = read(position, length);
      same = Arrays.mismatch(old, 0, old.length, bytes, offset, offset + length);
      if (same < 0) {
        position += length;
        return;
      }
      writer.truncate(position + same);
      replaying = false;
    }
    ByteBuffer rest = ByteBuffer.wrap(bytes, offset + same, length - same);
    while (rest.hasRemaining()) {
      writer.write(rest);
    }
  }

  @Override
  public void close() throws IOException {
    try (reader) {
      writer.close();
    }
  }

  private int checksum(long length) throws IOException {
    int checked = (int) Math.min(length, CHECKED_BYTES);
    CRC32C checksum = new CRC32C();
    checksum.update(name.getBytes(StandardCharsets.UTF_8));
    checksum.update(read(length - checked, checked));
    return (int) checksum.getValue();
  }

  private byte[] read(long from, int most) throws IOException {
    return Channels.newInputStream(reader.position(from)).readNBytes(most);
  }
}
