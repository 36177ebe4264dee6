package org.corrwatch.io.internal.cells;

import java.io.IOException;

/** What work on another thread needs at its start, and after a failure. */
public final class Threads {
  private Threads() {}

  /** Returns a thread that does not keep the process alive, and is yet to be started. */
  public static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  /**
   * Throws what another thread failed with. It never returns, so a caller may write throw before
   * it.
   */
  public static IOException rethrow(Throwable failure) throws IOException {
    if (failure instanceof IOException e) {
      throw e;
    } else if (failure instanceof Error e) {
      throw e;
    }
    throw failure instanceof RuntimeException e ? e : new IllegalStateException(failure);
  }
}
