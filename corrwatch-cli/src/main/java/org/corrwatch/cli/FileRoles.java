package org.corrwatch.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.corrwatch.io.InputException;
import org.jspecify.annotations.Nullable;

/** The files of one command, checked before any work so that none is written over another. */
final class FileRoles {
  private final Map<Path, String> roles = new LinkedHashMap<>();

  /** Notes a file that is read. {@code -} is whatever file standard input comes from. */
  FileRoles reads(String role, @Nullable Path file) {
    if (file != null) {
      roles.put(file.toString().equals("-") ? Path.of("/dev/stdin") : file, role);
    }
    return this;
  }

  /** Notes a file that is written, and refuses it if it has another role or no place to be. */
  FileRoles writes(String option, @Nullable Path file) throws IOException {
    if (file == null) {
      return this;
    }
    Path directory = file.toAbsolutePath().getParent();
    if (directory == null || Files.isDirectory(file)) {
      throw new InputException(option + " " + file + " is a directory. Name a file.");
    }
    if (!Files.isDirectory(directory)) {
      throw new InputException(
          option + " " + file + ": there is no directory " + file.getParent() + ".");
    }
    if (!Files.isWritable(Files.exists(file) ? file : directory)) {
      throw new InputException(option + " " + file + ": permission denied.");
    }
    for (Map.Entry<Path, String> other : roles.entrySet()) {
      if (same(file, other.getKey())) {
        throw new InputException(
            option + " " + file + " would overwrite " + other.getValue() + ". Name another file.");
      }
    }
    roles.put(file, "the file of " + option);
    return this;
  }

  private static boolean same(Path written, Path other) throws IOException {
    if (Files.exists(written)) {
      return Files.isRegularFile(written)
          && Files.exists(other)
          && Files.isSameFile(written, other);
    }
    Path directory = written.toAbsolutePath().getParent();
    Path otherDirectory = other.toAbsolutePath().getParent();
    return written.getFileName().equals(other.getFileName())
        && otherDirectory != null
        && Files.exists(otherDirectory)
        && Files.isSameFile(directory, otherDirectory);
  }
}
