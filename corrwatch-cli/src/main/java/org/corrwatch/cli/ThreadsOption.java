package org.corrwatch.cli;

import java.util.concurrent.Executors;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.internal.cells.Threads;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --threads} option. */
final class ThreadsOption {
  private static final int MOST = 1024;

  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--threads",
      paramLabel = "T",
      description = "Threads to use; the results do not depend on it (default: all cores).")
  int threads = Math.min(MOST, Runtime.getRuntime().availableProcessors());

  private @Nullable Workers workers;

  /** Returns the workers. Their threads are daemons that end when idle. */
  Workers workers() {
    UsageErrors.require(
        command,
        threads >= 1 && threads <= MOST,
        "--threads must be from 1 to " + MOST + ", not " + threads);
    if (workers == null) {
      workers =
          threads == 1
              ? Workers.single()
              : Workers.of(
                  Executors.newCachedThreadPool(work -> Threads.daemon("corrwatch-worker", work)),
                  threads);
    }
    return workers;
  }
}
