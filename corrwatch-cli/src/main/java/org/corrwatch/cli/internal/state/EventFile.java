package org.corrwatch.cli.internal.state;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * An output file that holds each event once, however the run that wrote it ended, and keeps
 * whatever others wrote to it.
 *
 * <p>A killed run leaves lines past its last {@link Mark}, and the next run makes the same lines
 * again. So each line is first looked for there, in order. The first that is not found is new, as
 * are all after it, and those go to the end in whole lines.
 */
public final class EventFile extends OutputStream {
  private static final int CHECKED_BYTES = 4096;
  private static final int BUFFER = 1 << 16;

  /**
   * A place in the file, up to which everything is on disk.
   *
   * @param format the name of the events' format
   * @param length the bytes before it
   * @param checksum that of the file's name and the last of those bytes, to know the file again
   */
  public record Mark(String format, long length, int checksum) {}

  private final Path file;
  private final String format;
  private final FileChannel writer;
  private final FileChannel reader;
  private final ByteArrayOutputStream waiting = new ByteArrayOutputStream();

  /** What lies past the mark, while an earlier run's lines may still be in it. */
  private @Nullable InputStream past;

  private long position;
  private boolean closingWords;

  /** Opens the file to write after whatever it holds. */
  public EventFile(Path file, String format) throws IOException {
    this.file = file;
    this.format = format;
    this.writer = FileChannel.open(file, CREATE, APPEND);
    try {
      this.reader = FileChannel.open(file, READ);
    } catch (IOException e) {
      writer.close();
      throw e;
    }
  }

  /** Goes back to the mark, if it was made in this file, and returns whether it was. */
  public boolean rewind(Mark mark) throws IOException {
    if (mark.length() < 0
        || mark.length() > reader.size()
        || mark.checksum() != checksum(mark.length())) {
      return false;
    }
    position = mark.length();
    // A power cut may leave zeros in place of the last bytes.
    long end = reader.size();
    while (end > position && read(end - 1, 1)[0] == 0) {
      end--;
    }
    if (end < reader.size()) {
      writer.truncate(end);
    }
    past = new BufferedInputStream(Files.newInputStream(file), BUFFER);
    past.skipNBytes(position);
    return true;
  }

  /** Says that only the summary is left. It is a run's own, so it is not looked for further on. */
  public void beginSummary() throws IOException {
    flush();
    closingWords = true;
  }

  /** Returns how many bytes come before the next one written. */
  public long length() throws IOException {
    return past != null ? position : reader.size();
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
    waiting.write(bytes, offset, length);
    if (waiting.size() > BUFFER && !closingWords) {
      flush();
    }
  }

  /** Writes the whole lines so far. */
  @Override
  public void flush() throws IOException {
    byte[] bytes = waiting.toByteArray();
    int end = bytes.length;
    while (end > 0 && bytes[end - 1] != '\n') {
      end--;
    }
    waiting.reset();
    waiting.write(bytes, end, bytes.length - end);
    int start = 0;
    for (int i = 0; i < end && past != null; i++) {
      if (closingWords ? i == end - 1 : bytes[i] == '\n') {
        if (!find(past, Arrays.copyOfRange(bytes, start, i + 1))) {
          break;
        }
        start = i + 1;
      }
    }
    if (start < end) {
      long size = reader.size();
      if (size > 0 && read(size - 1, 1)[0] != '\n') {
        append(new byte[] {'\n'}, 0, 1);
      }
      append(bytes, start, end);
    }
  }

  /** Moves past the lines if they are there, and completes them if the file ends among them. */
  private boolean find(InputStream in, byte[] lines) throws IOException {
    while (true) {
      in.mark(lines.length);
      byte[] old = in.readNBytes(lines.length);
      if (Arrays.equals(old, 0, old.length, lines, 0, old.length)) {
        position += old.length;
        if (old.length < lines.length) {
          in.close();
          past = null;
          if (old.length == 0) {
            return false;
          }
          append(lines, old.length, lines.length);
        }
        return true;
      }
      in.reset();
      if (closingWords) {
        return false;
      }
      for (int b = 0; b >= 0 && b != '\n'; position++) {
        b = in.read();
      }
    }
  }

  private void append(byte[] bytes, int from, int to) throws IOException {
    ByteBuffer rest = ByteBuffer.wrap(bytes, from, to - from);
    while (rest.hasRemaining()) {
      writer.write(rest);
    }
  }

  @Override
  public void close() throws IOException {
    InputStream open = past;
    try (open;
        reader) {
      writer.close();
    }
  }

  private int checksum(long length) throws IOException {
    int checked = (int) Math.min(length, CHECKED_BYTES);
    CRC32C checksum = new CRC32C();
    checksum.update(file.getFileName().toString().getBytes(StandardCharsets.UTF_8));
    checksum.update(read(length - checked, checked));
    return (int) checksum.getValue();
  }

  private byte[] read(long from, int most) throws IOException {
    return Channels.newInputStream(reader.position(from)).readNBytes(most);
  }
}
