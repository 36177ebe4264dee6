package org.corrwatch.cli.internal.state;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.corrwatch.Detector;
import org.corrwatch.StoredDataException;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.files.AtomicFile;
import org.corrwatch.io.internal.text.Reasons;
import org.jspecify.annotations.Nullable;

/**
 * A run's saved state, held by one process at a time. Numbers are big-endian, and doubles IEEE 754.
 *
 * <pre>
 * Header     "CWRUN", CR, LF, 0x1A; version (int32); length (int64) and CRC-32C (int32) of the rest
 * Sections   each a name (uint16 length, ASCII), an int32 length and that many bytes; then an
 *            empty name. A reader passes over the sections that it does not know.
 *   source   what watch queried, empty for detect (text)
 *   input    its first row, and the last row taken; rows read up to that one (int64); consecutive
 *            rows with that one's time (int64); the latest time among the rows read
 *   strays   the usual seconds between rows (double); two int32 counts, of the rows that are
 *            pending and of all; the rows
 *   pace     what {@code Pace.save} writes
 *   output   its format (uint16 length, ASCII); its length (int64); CRC-32C of its file name and
 *            its last 4,096 bytes (int32)
 *   scale    the time a row stands for, and the span of training, each as the time so long after
 *            1970; the rows in that span (int64)
 *   times    whether they are dates (byte); their offset (uint16 length, ASCII)
 *   options, units, outbox   texts
 * Detectors  for each unit, what {@link Detector#save} writes
 * </pre>
 *
 * <p>A text is an int32 length and UTF-8. A time is a byte that says whether there is one, then
 * seconds since 1970 (int64) and nanoseconds (int32). A row is a time, an int32 count, and for each
 * variable the 64-bit FNV-1a hash of its name's UTF-16 code units and its value (double).
 *
 * <p>Version 2 has source, input, pace, output and scale without names or lengths, the last two
 * each after a byte that says whether it is there, and one detector. Version 1 lacks the scale.
 */
public final class StateFile implements Closeable {
  static final int VERSION = 3;

  private static final byte[] MAGIC = "CWRUN\r\n\032".getBytes(StandardCharsets.US_ASCII);
  private static final int HEADER = MAGIC.length + Integer.BYTES + Long.BYTES + Integer.BYTES;
  private static final int BUFFER = 1 << 16;

  /** Reads one unit's detector. */
  public interface Loader {
    /** Reads it from the stream, and no further. */
    Detector load(InputStream in) throws IOException;
  }

  /** All that a state holds. The detectors are in the order of the units. */
  public record Content(RunProgress progress, List<Detector> detectors) {}

  private final Path file;
  private final FileChannel lock;

  private StateFile(Path file, FileChannel lock) {
    this.file = file;
    this.lock = lock;
  }

  /** Returns the other paths that a state uses: its lock, its {@link Mailbox} and its charts. */
  public static List<Path> companions(Path file) throws IOException {
    return List.of(lockOf(file), Mailbox.folder(file), chartsOf(file));
  }

  /** Returns where a report hands its charts on to that of the next run. */
  public static Path chartsOf(Path file) throws IOException {
    return AtomicFile.beside(file, ".charts");
  }

  /** The state is replaced at each save, so the lock needs a file of its own. */
  private static Path lockOf(Path file) throws IOException {
    return AtomicFile.beside(file, ".lock");
  }

  /** Takes the state for this process, whether or not the file exists yet. */
  public static StateFile lock(Path file) throws IOException {
    // Long enough for a mark or a pause to be written.
    for (int attempt = 0; attempt < 30; attempt++) {
      StateFile state = tryLock(file);
      if (state != null) {
        return state;
      }
      Mailbox.nap();
    }
    throw new InputException(
        file + " is in use by another run. Wait for it to end, or name another --state.");
  }

  /** Takes the state for this process, or returns null if another has it. */
  public static @Nullable StateFile tryLock(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(file + " cannot hold a state: it is not an ordinary file.");
    }
    FileChannel channel;
    try {
      channel = FileChannel.open(lockOf(file), CREATE, WRITE);
    } catch (IOException e) {
      throw new InputException("cannot keep a state in " + file + ": " + Reasons.of(e), e);
    }
    boolean held = false;
    try {
      held = channel.tryLock() != null;
    } catch (OverlappingFileLockException sameProcess) {
      // It is taken, as by another process.
    } finally {
      if (!held) {
        channel.close();
      }
    }
    return held ? new StateFile(file, channel) : null;
  }

  /** Checks the whole file and returns the progress in it, or null if nothing is saved yet. */
  public @Nullable RunProgress read() throws InputException {
    return Files.exists(file) ? read(file, null).progress() : null;
  }

  /**
   * Reads a state, which needs no lock, since a save replaces it whole.
   *
   * @param loader null to leave out the detectors
   */
  public static Content read(Path file, @Nullable Loader loader) throws InputException {
    try (FileChannel channel = FileChannel.open(file)) {
      int version = verify(file, open(channel, 0));
      DataInputStream in = open(channel, HEADER);
      RunProgress progress =
          version < VERSION ? RunProgress.readUnnamed(in, version) : RunProgress.read(in);
      List<Detector> detectors = new ArrayList<>();
      while (loader != null && detectors.size() < progress.units().size()) {
        detectors.add(loader.load(in));
      }
      return new Content(progress, detectors);
    } catch (InputException complete) {
      throw complete;
    } catch (IOException e) {
      InputException refusal =
          refusal(file, e instanceof EOFException ? "it is cut short" : Reasons.of(e));
      refusal.initCause(e);
      throw refusal;
    }
  }

  /** Replaces the file. If this fails, the last state saved is still there. */
  public void save(Content content) throws IOException {
    try {
      AtomicFile.replacePrivately(file, channel -> write(channel, content));
    } catch (IOException e) {
      throw new IOException(
          "cannot save the state to "
              + file
              + ": "
              + Reasons.of(e)
              + ". The last state saved is intact.",
          e);
    }
  }

  /** Returns the error for a state that cannot be resumed from. */
  public static InputException refusal(Path file, String reason) {
    return new InputException(
        "cannot resume from "
            + file
            + ": "
            + reason.replaceFirst("\\.$", "")
            + ". The file is untouched; to start afresh, remove it or name another --state.");
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }

  private static void write(FileChannel channel, Content content) throws IOException {
    CRC32C checksum = new CRC32C();
    OutputStream body =
        new CheckedOutputStream(Channels.newOutputStream(channel.position(HEADER)), checksum);
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(body, BUFFER));
    content.progress().write(out);
    for (Detector detector : content.detectors()) {
      detector.save(out);
    }
    out.flush();
    ByteBuffer header = ByteBuffer.allocate(HEADER).put(MAGIC).putInt(VERSION);
    header.putLong(channel.size() - HEADER).putInt((int) checksum.getValue());
    Channels.newOutputStream(channel.position(0)).write(header.array());
  }

  /** Returns the version. */
  private static int verify(Path file, DataInputStream in) throws IOException {
    byte[] magic = in.readNBytes(MAGIC.length);
    if (!Arrays.equals(magic, 0, magic.length, MAGIC, 0, magic.length)) {
      // No advice to remove it: it may be the user's data.
      throw new InputException(
          file + " is not a Corrwatch state, or is damaged. Name another --state.");
    }
    int version = in.readInt();
    if (version < 1 || version > VERSION) {
      throw new StoredDataException(
          "its format is version " + version + ", and this release reads up to version " + VERSION);
    }
    long length = in.readLong();
    int expected = in.readInt();
    CRC32C checksum = new CRC32C();
    long found = new CheckedInputStream(in, checksum).transferTo(OutputStream.nullOutputStream());
    if (found < length) {
      throw new EOFException();
    } else if (found > length || (int) checksum.getValue() != expected) {
      throw new StoredDataException("it is damaged (its checksum does not match)");
    }
    return version;
  }

  private static DataInputStream open(FileChannel channel, long from) throws IOException {
    return new DataInputStream(
        new BufferedInputStream(Channels.newInputStream(channel.position(from)), BUFFER));
  }
}
