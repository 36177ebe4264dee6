package org.corrwatch.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Lets a command finish in good order after SIGTERM or Ctrl-C. */
final class Signals implements AutoCloseable {
  private static final CountDownLatch FINISHED = new CountDownLatch(1);

  private final Thread hook;

  /**
   * Until closed, a signal calls {@code stop}, which must not block, and the process then lives
   * until the command has finished or {@code patience} has run out.
   */
  Signals(Runnable stop, Duration patience) {
    hook =
        new Thread(
            () -> {
              stop.run();
              try {
                FINISHED.await(patience.toMillis(), TimeUnit.MILLISECONDS);
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            },
            "corrwatch-stop");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Says that the command has written its last word. */
  static void finished() {
    FINISHED.countDown();
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException signalled) {
      // The hook is running, and waits for finished().
    }
  }
}
