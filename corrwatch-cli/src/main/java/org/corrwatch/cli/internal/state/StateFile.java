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
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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
 * Version 1 lacks the parts marked 2.
 *
 * <pre>
 * Header    "CWRUN", CR, LF, 0x1A; version (int32); length (int64) and CRC-32C (int32) of the rest
 * Source    what watch queried, empty for detect (int32 length, UTF-8)
 * Input     its first row, and the last row taken; rows read up to that one (int64); consecutive
 *           rows with that one's time (int64); the latest time among the rows read
 * Pace      seconds between the first rows (int32 count up to 250, doubles)
 *        2  steps (int64) and seconds (double) in all, and again up to the last whole week
 * Output    whether present (byte); its format (uint16 length, ASCII); its length (int64);
 *           CRC-32C of its file name and its last 4,096 bytes (int32)
 * Scale  2  whether present (byte); the time a row stands for, and the span of training, each as
 *           the time so long after 1970; the rows in that span (int64)
 * Detector  what {@link Detector#save} writes
 * </pre>
 *
 * <p>A time is a byte that says whether there is one, then seconds since 1970 (int64) and
 * nanoseconds (int32). A row is a time, an int32 count, and for each variable the 64-bit FNV-1a
 * hash of its name's UTF-16 code units and its value (double).
 */
public final class StateFile implements Closeable {
  static final int VERSION = 2;

  private static final byte[] MAGIC = "CWRUN\r\n\032".getBytes(StandardCharsets.US_ASCII);
  private static final int HEADER = MAGIC.length + Integer.BYTES + Long.BYTES + Integer.BYTES;
  private static final int BUFFER = 1 << 16;

  private final Path file;
  private final FileChannel lock;

  private StateFile(Path file, FileChannel lock) {
    this.file = file;
    this.lock = lock;
  }

  /** Takes the state for this process, whether or not the file exists yet. */
  public static StateFile lock(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(file + " cannot hold a state: it is not an ordinary file.");
    }
    // The state is replaced at each save, so the lock needs a file of its own.
    Path target = AtomicFile.target(file);
    FileChannel channel;
    try {
      channel =
          FileChannel.open(target.resolveSibling(target.getFileName() + ".lock"), CREATE, WRITE);
    } catch (IOException e) {
      throw new InputException("cannot keep a state in " + file + ": " + Reasons.of(e), e);
    }
    boolean held = false;
    try {
      held = channel.tryLock() != null;
    } catch (OverlappingFileLockException sameProcess) {
      // Refused below, like another process.
    } finally {
      if (!held) {
        channel.close();
      }
    }
    if (!held) {
      throw new InputException(
          file + " is in use by another run. Wait for it to end, or name another --state.");
    }
    return new StateFile(file, channel);
  }

  /** Checks the whole file and returns the progress in it, or null if nothing is saved yet. */
  public @Nullable RunProgress read() throws InputException {
    if (!Files.exists(file)) {
      return null;
    }
    try {
      verify();
      try (DataInputStream in = open()) {
        return readProgress(in);
      }
    } catch (IOException e) {
      throw refusal(e);
    }
  }

  /** Returns the saved detector, which must have the builder's settings. Follows {@link #read}. */
  public Detector restore(Detector.Builder builder) throws InputException {
    try (DataInputStream in = open()) {
      readProgress(in);
      return builder.restore(in);
    } catch (IOException e) {
      throw refusal(e);
    }
  }

  /** Replaces the file. If this fails, the last state saved is still there. */
  public void save(RunProgress progress, Detector detector) throws IOException {
    try {
      AtomicFile.replace(file, channel -> write(channel, progress, detector));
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
  public InputException refusal(String reason) {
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

  private InputException refusal(IOException cause) {
    if (cause instanceof InputException complete) {
      return complete;
    }
    InputException refusal =
        refusal(cause instanceof EOFException ? "it is cut short" : Reasons.of(cause));
    refusal.initCause(cause);
    return refusal;
  }

  private static void write(FileChannel channel, RunProgress progress, Detector detector)
      throws IOException {
    CRC32C checksum = new CRC32C();
    OutputStream body =
        new CheckedOutputStream(Channels.newOutputStream(channel.position(HEADER)), checksum);
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(body, BUFFER));
    progress.write(out);
    detector.save(out);
    out.flush();
    ByteBuffer header = ByteBuffer.allocate(HEADER).put(MAGIC).putInt(VERSION);
    header.putLong(channel.size() - HEADER).putInt((int) checksum.getValue());
    Channels.newOutputStream(channel.position(0)).write(header.array());
  }

  private static RunProgress readProgress(DataInputStream in) throws IOException {
    in.skipNBytes(MAGIC.length);
    int version = in.readInt();
    in.skipNBytes(HEADER - MAGIC.length - Integer.BYTES);
    return RunProgress.read(in, version);
  }

  private void verify() throws IOException {
    try (DataInputStream in = open()) {
      byte[] magic = in.readNBytes(MAGIC.length);
      if (!Arrays.equals(magic, 0, magic.length, MAGIC, 0, magic.length)) {
        // No advice to remove it: it may be the user's data.
        throw new InputException(
            file + " is not a Corrwatch state, or is damaged. Name another --state.");
      }
      int version = in.readInt();
      if (version < 1 || version > VERSION) {
        throw new StoredDataException(
            "its format is version "
                + version
                + ", and this release reads up to version "
                + VERSION);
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
    }
  }

  private DataInputStream open() throws IOException {
    return new DataInputStream(new BufferedInputStream(Files.newInputStream(file), BUFFER));
  }
}
