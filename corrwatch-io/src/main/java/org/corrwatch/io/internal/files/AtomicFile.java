package org.corrwatch.io.internal.files;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;

/** Replaces a file so that a crash or a full disk leaves either the old content or the new. */
public final class AtomicFile {
  private static final int MOST_LINKS = 40;

  /** What goes into the file. */
  public interface Content {
    /** Writes everything, and leaves the channel open. */
    void writeTo(FileChannel channel) throws IOException;
  }

  private AtomicFile() {}

  /** Writes the content beside the file, syncs it, and renames it into place. */
  public static void replace(Path file, Content content) throws IOException {
    Path target = target(file);
    Path draft = target.resolveSibling(target.getFileName() + ".partial");
    Files.deleteIfExists(draft);
    try {
      try (FileChannel channel = FileChannel.open(draft, CREATE_NEW, WRITE)) {
        PosixFileAttributeView view =
            Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (view != null && Files.exists(target)) {
          view.setPermissions(Files.getPosixFilePermissions(target));
        }
        content.writeTo(channel);
        channel.force(true);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
    try (FileChannel directory = FileChannel.open(target.resolveSibling("."), READ)) {
      directory.force(true);
    } catch (IOException unsupported) {
      // Windows and some network file systems cannot sync a directory; the rename has happened.
    }
  }

  /** Follows symbolic links, also to a file that does not exist yet, so that they survive. */
  public static Path target(Path file) throws IOException {
    Path target = file.toAbsolutePath();
    for (int i = 0; i < MOST_LINKS && Files.isSymbolicLink(target); i++) {
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }
}
