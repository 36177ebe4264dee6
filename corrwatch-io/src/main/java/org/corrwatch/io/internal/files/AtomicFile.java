package org.corrwatch.io.internal.files;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** Replaces a file so that a crash or a full disk leaves either the old content or the new. */
public final class AtomicFile {
  private static final int MOST_LINKS = 40;
  private static final FileAttribute<?> OWNER_ONLY =
      PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"));

  /** What goes into the file. */
  public interface Content {
    /** Writes everything, and leaves the channel open. */
    void writeTo(FileChannel channel) throws IOException;
  }

  private AtomicFile() {}

  /** Writes the content beside the file, syncs it, and renames it into place. */
  public static void replace(Path file, Content content) throws IOException {
    replace(file, false, content);
  }

  /** Does the same for what holds raw values: if the file is new, only its owner may read it. */
  public static void replacePrivately(Path file, Content content) throws IOException {
    replace(file, true, content);
  }

  private static void replace(Path file, boolean secret, Content content) throws IOException {
    Path target = target(file);
    Path draft = draft(file);
    boolean posix = target.getFileSystem().supportedFileAttributeViews().contains("posix");
    boolean inherits = posix && Files.exists(target);
    // From its first moment, since a reader that has opened it cannot be shut out again.
    FileAttribute<?>[] mode =
        inherits || (posix && secret)
            ? new FileAttribute<?>[] {OWNER_ONLY}
            : new FileAttribute<?>[0];
    Files.deleteIfExists(draft);
    try {
      try (FileChannel channel = FileChannel.open(draft, Set.of(CREATE_NEW, WRITE), mode)) {
        if (inherits) {
          copyAccess(target, draft);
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

  /** The owner too, or a command run as root would take a service's file away from it. */
  private static void copyAccess(Path from, Path to) throws IOException {
    PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
    PosixFileAttributeView view =
        Files.getFileAttributeView(to, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    view.setPermissions(old.permissions());
    try {
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (FileSystemException notAllowed) {
      // Only root may give a file away.
    }
  }

  /** Returns where a file's next content is written first. */
  public static Path draft(Path file) throws IOException {
    return beside(file, ".partial");
  }

  /** Returns the path of what a file links to, with a suffix. */
  public static Path beside(Path file, String suffix) throws IOException {
    Path target = target(file);
    return target.resolveSibling(target.getFileName() + suffix);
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
