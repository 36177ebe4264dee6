package org.corrwatch.cli.internal.state;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.UUID;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.files.AtomicFile;
import org.jspecify.annotations.Nullable;

/**
 * How a command reaches the run that holds a state: through a folder beside it, which is its
 * owner's alone and needs no port. A request is a file of arguments, and its answer a file of text.
 */
public final class Mailbox implements Closeable {
  private static final String ASKED = ".request";
  private static final String DONE = ".done";
  private static final String REFUSED = ".refused";
  private static final String BETWEEN = "\0";
  private static final long NAP_MILLIS = 50;

  /** Carries out requests. */
  public interface Handler {
    /** Returns what to say, once the change is saved, or throws why there is none. */
    String answer(List<String> arguments) throws IOException;
  }

  private final Path folder;

  /** Opens the mailbox of a state that this process has locked. */
  public Mailbox(Path state) throws IOException {
    folder = folder(state);
    boolean posix = folder.getFileSystem().supportedFileAttributeViews().contains("posix");
    if (posix) {
      Files.createDirectories(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } else {
      Files.createDirectories(folder);
    }
  }

  static Path folder(Path state) throws IOException {
    return AtomicFile.beside(state, ".requests");
  }

  /** Answers the requests that are waiting, and returns whether there were any. */
  public boolean serve(Handler handler) throws IOException {
    boolean any = false;
    try (DirectoryStream<Path> requests = Files.newDirectoryStream(folder, "*" + ASKED)) {
      for (Path request : requests) {
        String arguments = Files.readString(request);
        if (Files.deleteIfExists(request)) {
          any = true;
          try {
            post(
                AtomicFile.beside(request, DONE),
                handler.answer(List.of(arguments.split(BETWEEN, -1))));
          } catch (InputException e) {
            post(AtomicFile.beside(request, REFUSED), String.valueOf(e.getMessage()));
          }
        }
      }
    } catch (NoSuchFileException withdrawn) {
      // The others are answered next time.
    }
    return any;
  }

  /**
   * Asks the run that holds a state, and returns its answer, or null if no run took the request
   * within a second.
   *
   * @throws InputException if the run refuses
   */
  public static @Nullable String ask(Path state, List<String> arguments) throws IOException {
    Path request = folder(state).resolve(UUID.randomUUID() + ASKED);
    try {
      post(request, String.join(BETWEEN, arguments));
    } catch (NoSuchFileException closed) {
      nap();
      return null;
    }
    Path done = AtomicFile.beside(request, DONE);
    Path refused = AtomicFile.beside(request, REFUSED);
    for (long waited = 0; waited < 60_000; waited += NAP_MILLIS) {
      nap();
      if (Files.exists(done)) {
        return take(done);
      } else if (Files.exists(refused)) {
        throw new InputException(take(refused));
      } else if (waited == 1000 && Files.deleteIfExists(request)) {
        return null;
      }
    }
    throw new IOException(
        "the run that holds "
            + state
            + " gave no answer. 'corrwatch status' shows what it has saved.");
  }

  /** Readable by all who may enter the folder, since root may be asking a service. */
  private static void post(Path file, String text) throws IOException {
    Path draft = Files.writeString(AtomicFile.draft(file), text);
    draft.toFile().setReadable(true, false);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private static String take(Path answer) throws IOException {
    String text = Files.readString(answer);
    Files.delete(answer);
    return text;
  }

  static void nap() throws InterruptedIOException {
    try {
      Thread.sleep(NAP_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  @Override
  public void close() throws IOException {
    try {
      Files.deleteIfExists(folder);
    } catch (DirectoryNotEmptyException unread) {
      // Someone has yet to take an answer.
    }
  }
}
