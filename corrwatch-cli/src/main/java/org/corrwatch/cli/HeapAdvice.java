package org.corrwatch.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.text.Words;

/** What to say when the Java heap is too small. */
final class HeapAdvice {
  private static final long GIGABYTE = 1L << 30;

  /** Bytes of heap for a byte of a file that is held whole: a cell of two bytes takes eight. */
  private static final int HELD = 10;

  /** How much a compressed file may grow when it is unpacked. */
  private static final int PACKED = 8;

  private static final Pattern PLAIN =
      Pattern.compile("(?i).*\\.(csv|tsv|txt|dat|npy|jsonl?|state)");

  private HeapAdvice() {}

  /** Refuses a job that needs more than the heap, before it allocates anything. */
  static void require(long bytes, String job) throws InputException {
    long limit = Runtime.getRuntime().maxMemory();
    if (bytes > limit) {
      throw new InputException(
          job
              + " needs about "
              + Words.bytes(bytes)
              + " of memory, and the heap is limited to "
              + Words.bytes(limit)
              + ". "
              + remedy(2 * bytes)
              + ", or watch fewer variables with --columns.");
    }
  }

  /**
   * Returns the message for a heap that ran out. What ran out is not known, so the size allows for
   * holding the files among the arguments whole. A limit that is too high costs nothing.
   */
  static String exhausted(List<String> arguments) {
    long limit = Runtime.getRuntime().maxMemory();
    long files =
        arguments.stream()
            .filter(word -> !word.isEmpty())
            .mapToLong(HeapAdvice::toHold)
            .max()
            .orElse(0);
    return "out of memory: the heap is limited to "
        + Words.bytes(limit)
        + ". "
        + remedy(Math.max(4 * limit, files + GIGABYTE))
        + ", or read less with --columns.";
  }

  private static long toHold(String argument) {
    try (Stream<Path> paths = Files.walk(Path.of(argument), FileVisitOption.FOLLOW_LINKS)) {
      return paths
          .filter(Files::isRegularFile)
          .mapToLong(
              file ->
                  file.toFile().length()
                      * HELD
                      * (PLAIN.matcher(file.toString()).matches() ? 1 : PACKED))
          .sum();
    } catch (IOException | UncheckedIOException | InvalidPathException notAFile) {
      return 0;
    }
  }

  private static String remedy(long bytes) {
    return "Raise it with JAVA_OPTS=-Xmx" + (bytes + GIGABYTE - 1) / GIGABYTE + "g";
  }
}
