package org.corrwatch.concurrent;

import java.util.Queue;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The threads that a computation may use. The library starts none of its own, and no result depends
 * on how many it is given.
 */
@SuppressWarnings("ThreadPriorityCheck") // an idle thread yields, but nothing depends on that
public final class Workers {
  private static final Workers SINGLE = new Workers(Runnable::run, 1);

  /** How often an idle thread looks for work, which comes to some tenths of a millisecond. */
  private static final int PATIENCE = 1000;

  private static final long NAP_NANOS = 50_000;

  private final Executor executor;
  private final int threads;
  private final AtomicInteger helpers = new AtomicInteger();
  private final Queue<Job> open = new ConcurrentLinkedQueue<>();

  private Workers(Executor executor, int threads) {
    this.executor = executor;
    this.threads = threads;
  }

  /** Returns the calling thread alone. */
  public static Workers single() {
    return SINGLE;
  }

  /** Returns the calling thread and {@code threads - 1} more from {@code executor}. */
  public static Workers of(Executor executor, int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    return new Workers(executor, threads);
  }

  /** Returns how many threads work at once, the caller among them. */
  public int threads() {
    return threads;
  }

  /**
   * Runs {@code task} for 0 to {@code count - 1}, started in that order, and waits for all. The
   * calling thread takes the first. A task may do the same in its turn.
   */
  public void forEach(int count, IntConsumer task) {
    if (threads == 1 || count <= 1) {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
      return;
    }
    Job job = new Job(count, task);
    open.add(job);
    try {
      summon(Math.min(threads, count) - 1);
    } catch (RuntimeException | Error e) {
      job.failure = e;
    }
    job.run(0);
    job.drain();
    open.remove(job);
    for (int idle = 0; job.unfinished.get() > 0; ) {
      if (helpOnce()) {
        idle = 0;
      } else if (idle++ < PATIENCE) {
        Thread.yield();
      } else {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
    if (job.failure instanceof Error error) {
      throw error;
    } else if (job.failure instanceof RuntimeException fault) {
      throw fault;
    }
  }

  private void summon(int wanted) {
    for (int left = wanted; left > 0; left--) {
      int now = helpers.get();
      if (now < threads - 1 && helpers.compareAndSet(now, now + 1)) {
        try {
          executor.execute(this::help);
        } catch (RuntimeException | Error e) {
          helpers.decrementAndGet();
          throw e;
        }
      }
    }
  }

  /** Waking a thread takes as long as a small batch does, so one stays a while for the next job. */
  private void help() {
    try {
      for (int idle = 0; idle < PATIENCE; idle = helpOnce() ? 0 : idle + 1) {
        Thread.yield();
      }
    } finally {
      helpers.decrementAndGet();
    }
  }

  private boolean helpOnce() {
    for (Job job : open) {
      if (job.drain()) {
        return true;
      }
    }
    return false;
  }

  private static final class Job {
    final AtomicInteger unfinished;
    volatile @Nullable Throwable failure;
    private final AtomicInteger next = new AtomicInteger(1);
    private final int count;
    private final IntConsumer task;

    Job(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
      unfinished = new AtomicInteger(count);
    }

    /** Runs the tasks that no thread has taken, and returns whether there were any. */
    boolean drain() {
      boolean any = false;
      for (int i = next.get(); i < count; i = next.get()) {
        if (next.compareAndSet(i, i + 1)) {
          run(i);
          any = true;
        }
      }
      return any;
    }

    void run(int i) {
      try {
        if (failure == null) { // a failure on one thread stops the others
          task.accept(i);
        }
      } catch (Throwable e) {
        failure =
            e instanceof Error || e instanceof RuntimeException ? e : new CompletionException(e);
      } finally {
        unfinished.decrementAndGet();
      }
    }
  }
}
