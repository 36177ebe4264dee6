package org.corrwatch.concurrent;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/**
 * The threads that a computation may use. The library starts none of its own, and no result depends
 * on how many it is given.
 */
public final class Workers {
  private static final Workers SINGLE = new Workers(Runnable::run, 1);

  private final Executor executor;
  private final int threads;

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

  /** Runs {@code task} for 0 to {@code count - 1}, started in that order, and waits for all. */
  public void forEach(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    Runnable drain =
        () -> {
          try {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
              task.accept(i);
            }
          } finally {
            next.set(count); // a failure on one thread stops the others
          }
        };
    int others = Math.min(threads, count) - 1;
    if (others <= 0) {
      drain.run();
      return;
    }
    CompletableFuture<?>[] running = new CompletableFuture<?>[others + 1];
    for (int i = 0; i <= others; i++) {
      running[i] = CompletableFuture.runAsync(drain, i < others ? executor : Runnable::run);
    }
    try {
      CompletableFuture.allOf(running).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
