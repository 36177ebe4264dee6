package org.corrwatch.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.corrwatch.cli.internal.state.StateFile;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.files.AtomicFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The files of one command, checked before any work so that none is written over another. */
final class FileRoles {
  private static final Set<String> WRITTEN = Set.of("--state", "--output", "--report");

  private final Map<Path, String> roles = new LinkedHashMap<>();

  /** Begins with the files that the command's options name for it to read. */
  FileRoles(CommandSpec command) {
    for (OptionSpec option : command.options()) {
      if (!WRITTEN.contains(option.longestName()) && option.getValue() instanceof Path file) {
        reads("the file of " + option.longestName(), file);
      }
    }
  }

  /** Notes a file or folder that is read. {@code -} is whatever file standard input comes from. */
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
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      return this; // a device or a pipe, which holds nothing to lose
    }
    List<Path> touched = new ArrayList<>(List.of(file, AtomicFile.draft(file)));
    touched.addAll(option.equals("--state") ? StateFile.companions(file) : List.of());
    for (Map.Entry<Path, String> other : roles.entrySet()) {
      if (becomesPart(option, file, other.getKey())) {
        throw new InputException(
            option
                + " "
                + file
                + " is among the parts of "
                + other.getValue()
                + ". Name a file outside that folder.");
      }
      for (Path each : touched) {
        if (same(each, other.getKey())) {
          throw new InputException(
              option
                  + " "
                  + file
                  + " would overwrite "
                  + other.getValue()
                  + ". Name another file.");
        }
      }
    }
    touched.forEach(each -> roles.put(each, "a file of " + option));
    return this;
  }

  /** A folder's reader passes over pages, states and hidden files. Its parts may be links. */
  private static boolean becomesPart(String option, Path written, Path folder) throws IOException {
    if (!Files.isDirectory(folder)
        || option.equals("--state")
        || real(written).getFileName().toString().matches("\\..*|.*\\.html")) {
      return false;
    } else if (real(written).startsWith(folder.toRealPath())) {
      return true;
    }
    try (Stream<Path> parts =
        Files.exists(written) ? Files.walk(folder.toRealPath()) : Stream.empty()) {
      for (Path part : parts.toList()) {
        if (same(written, part)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean same(Path one, Path other) throws IOException {
    boolean exist = Files.exists(one) && Files.exists(other);
    return exist ? Files.isSameFile(one, other) : real(one).equals(real(other));
  }

  /** Returns the path without links, also for a file that does not exist yet. */
  private static Path real(Path file) throws IOException {
    Path target = AtomicFile.target(file);
    Path directory = target.getParent();
    return directory != null && Files.exists(directory)
        ? directory.toRealPath().resolve(target.getFileName())
        : target;
  }
}
