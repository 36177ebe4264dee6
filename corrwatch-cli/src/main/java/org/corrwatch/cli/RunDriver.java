package org.corrwatch.cli;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.corrwatch.io.internal.cells.Threads;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Gives a {@link Run} its rows and its clock.
 *
 * <p>A read may block for hours, and one of standard input cannot be interrupted. So rows are read
 * and taken on a daemon thread, while the calling thread stays free to flush, to save, and to end
 * the run after a signal or a failed write. One lock keeps the two apart.
 */
final class RunDriver {
  private static final long TICK_MILLIS = 50;

  private interface Step {
    /** Returns whether more rows are wanted. */
    boolean run() throws IOException;
  }

  private final Run run;
  // Fair, so that the reader of a fast file cannot starve the clock.
  private final ReentrantLock lock = new ReentrantLock(true);
  private final CountDownLatch ended = new CountDownLatch(1);
  private @Nullable Throwable inputFailure;
  private @Nullable Throwable runFailure;

  RunDriver(Run run) {
    this.run = run;
  }

  /** Runs to the end. After a signal, the process gets {@code patience} to finish. */
  void drive(Callable<RunSetup.Opened> opener, Duration patience) throws IOException {
    Thread reader = Threads.daemon("corrwatch-reader", () -> read(opener));
    Signals signals = new Signals(ended::countDown, patience);
    try (signals) {
      reader.start();
      while (!ended.await(TICK_MILLIS, TimeUnit.MILLISECONDS)) {
        step(
            () -> {
              run.tick();
              return true;
            });
      }
      conclude(reader);
    } catch (InterruptedException e) {
      ended.countDown();
      conclude(reader);
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private void read(Callable<RunSetup.Opened> opener) {
    try {
      feed(opener.call());
    } catch (Throwable e) {
      lock.lock();
      try {
        inputFailure = ended.getCount() == 0 ? null : e;
      } finally {
        lock.unlock();
      }
    } finally {
      ended.countDown();
    }
  }

  private void feed(RunSetup.Opened opened) throws IOException {
    try (Table table = opened.table()) {
      boolean wanted = step(() -> run.begin(opened));
      Step take = () -> run.take(table);
      while (wanted && table.next()) {
        wanted = step(take);
      }
      if (wanted) {
        step(() -> run.endOfInput(table));
      }
    }
  }

  /** Does the step unless the run has ended, and ends the run if it fails. */
  private boolean step(Step step) {
    lock.lock();
    try {
      return ended.getCount() > 0 && step.run();
    } catch (IOException | RuntimeException | Error e) {
      runFailure = e;
      ended.countDown();
      return false;
    } finally {
      lock.unlock();
    }
  }

  private void conclude(Thread reader) throws IOException {
    lock.lock();
    try {
      reader.interrupt();
      // A run that failed may be half way through a row, so the state saved before it stands.
      if (runFailure != null) {
        throw Threads.rethrow(runFailure);
      }
      if (inputFailure != null) {
        run.suspend();
        throw Threads.rethrow(inputFailure);
      }
      run.finish();
    } finally {
      lock.unlock();
    }
  }
}
