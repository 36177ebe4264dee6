package org.corrwatch.io.internal.cells;

import java.util.Locale;
import org.corrwatch.io.InputException;

/** The sizes past which input is refused. */
public final class Limits {
  /** The most variables in a table. */
  public static final int VARIABLES = 2_000_000;

  /** The most cells in a row: the variables, and room for times and labels. */
  static final int CELLS = VARIABLES + 1000;

  /** The most bytes in a line, given the heap. */
  static final int LINE_BYTES = 128 << 20;

  /** How many times its own size compressed input may grow, once past {@link #FREE_BYTES}. */
  private static final int EXPANSION = 500;

  private static final long FREE_BYTES = 32 << 20;

  /** The most lines above the data. */
  public static final int TITLE_LINES = 10_000;

  static final int JSON_DEPTH = 64;

  private Limits() {}

  /** Returns the size of the heap in bytes. */
  public static long heap() {
    return Runtime.getRuntime().maxMemory();
  }

  /** Refuses more than {@link #VARIABLES}. */
  public static void checkVariables(String name, long count) throws InputException {
    if (count > VARIABLES) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s has %,d variables, and the limit is %,d. Rows must be times and columns"
                  + " variables; transpose the table or split it.",
              name,
              count,
              VARIABLES));
    }
  }

  /** Refuses compressed input that grows as no table does. */
  static void checkExpansion(ReadLog log, long packed, long unpacked) throws InputException {
    if (unpacked > FREE_BYTES && unpacked / EXPANSION > packed) {
      throw log.refuse(
          "it expands to more than %s times its size, which is the limit. If it is a real "
              + "table, unpack it or save it as CSV.",
          EXPANSION);
    }
  }

  /**
   * Refuses to hold more than half of the heap.
   *
   * @param job the start of the message: the file and what takes the memory
   * @param bytes how much is about to be held
   * @param share which share of the input that is, or NaN
   */
  public static void checkHeap(String job, long bytes, double share) throws InputException {
    if (bytes > heap() / 2) {
      throw new InputException(needs(job, 2.5 * bytes / (share > 0 ? share : 0.5)));
    }
  }

  /** Says that a job needs a heap of so many bytes, and how to give it one. */
  public static String needs(String job, double bytes) {
    long megabytes = (long) Math.ceil(bytes / (64 << 20)) * 64;
    return String.format(
        Locale.ROOT,
        "%s needs a heap of about %d MB, and this one has %d MB. Set JAVA_OPTS=-Xmx%dm.",
        job,
        megabytes,
        heap() >> 20,
        megabytes);
  }
}
