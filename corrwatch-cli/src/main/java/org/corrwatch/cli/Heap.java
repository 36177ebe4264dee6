package org.corrwatch.cli;

import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.text.Words;

/** What to say when the Java heap is too small. */
final class Heap {
  private static final long MEGABYTE = 1 << 20;

  private Heap() {}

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
              + remedy(bytes + bytes / 2)
              + ", or watch fewer variables with --columns.");
    }
  }

  /** Returns the message for a heap that ran out. */
  static String exhausted() {
    long limit = Runtime.getRuntime().maxMemory();
    return "out of memory: the heap is limited to "
        + Words.bytes(limit)
        + ". "
        + remedy(2 * limit)
        + ".";
  }

  private static String remedy(long bytes) {
    long megabytes = Math.max(256, bytes / MEGABYTE);
    String size =
        megabytes <= 512 ? (megabytes + 255) / 256 * 256 + "m" : (megabytes + 1023) / 1024 + "g";
    return "Raise it with JAVA_OPTS=-Xmx" + size;
  }
}
