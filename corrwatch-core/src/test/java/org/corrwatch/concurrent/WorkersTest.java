package org.corrwatch.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class WorkersTest {
  private static final Executor THREADS = work -> new Thread(work).start();

  @Test
  void everyTaskOfNestedJobsRunsOnceWhetherHelpComesOrNot() {
    for (Executor executor : new Executor[] {THREADS, Runnable::run, work -> {}}) {
      Workers workers = Workers.of(executor, 3);
      AtomicIntegerArray runs = new AtomicIntegerArray(35);
      for (int round = 0; round < 50; round++) {
        workers.forEach(5, i -> workers.forEach(7, j -> runs.incrementAndGet(7 * i + j)));
      }
      assertThat(IntStream.range(0, 35).map(runs::get)).containsOnly(50);
    }
  }

  @Test
  void aFailureOnAnotherThreadReachesTheCaller() {
    CountDownLatch begun = new CountDownLatch(1);
    assertThatThrownBy(
            () ->
                Workers.of(THREADS, 2)
                    .forEach(
                        2,
                        task -> {
                          if (task == 1) {
                            begun.countDown();
                            throw new IllegalStateException("the second");
                          }
                          while (begun.getCount() > 0) {
                            Thread.onSpinWait();
                          }
                        }))
        .hasMessage("the second");
  }

  @Test
  void anExecutorThatRefusesIsAFailure() {
    Workers workers =
        Workers.of(
            work -> {
              throw new RejectedExecutionException("shut down");
            },
            2);
    assertThatThrownBy(() -> workers.forEach(2, task -> {})).hasMessage("shut down");
  }
}
