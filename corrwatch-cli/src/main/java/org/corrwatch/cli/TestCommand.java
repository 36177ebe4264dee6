package org.corrwatch.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.Callable;
import org.corrwatch.Settings;
import org.corrwatch.cli.internal.calculator.TestAnswer;
import org.corrwatch.io.table.Table;
import org.corrwatch.sequential.ExponentialFamily;
import org.corrwatch.sequential.SequentialTest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code test} command. */
@Command(
    name = "test",
    sortOptions = false,
    description = {
      "Test whether the variables are independent.",
      "Gives a p-value for each batch and for all together, and the paper's J with its interval."
    },
    footer = {
      "",
      "A batch event has batch, row, time, v, y, p_value, variables, and with --sequential "
          + "the statistic. The summary has batches, j and decision (rejected, accepted or "
          + "undecided), then p_value, any_batch_p_value, j_low and j_high, or with --sequential "
          + "statistic and threshold. The GLR test never accepts. A variable that is constant or "
          + "has a gap is left out of that batch.",
      "",
      "Examples:",
      "  corrwatch test returns.csv --batch 20 --k 2",
      "  corrwatch test prices.csv --differences --sequential"
    })
final class TestCommand implements Callable<Integer> {
  @Spec CommandSpec command;

  @Option(names = "--batch", paramLabel = "N", description = "Rows in a batch (default: 10).")
  int batch = 10;

  @Mixin GraphOptions graph;

  @Option(
      names = "--sequential",
      description = "Stop as soon as the evidence suffices: by the GLR test, or Wald's with --j1.")
  boolean sequential;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description = "The least change in J that the GLR test looks for (default: 1.5).")
  double epsilon = 1.5;

  @Option(
      names = "--j1",
      paramLabel = "J",
      description = "Use Wald's test against this J; it can also accept independence.")
  @Nullable Double j1;

  @Option(
      names = "--beta",
      paramLabel = "B",
      description = "The chance that Wald's test misses that J (default: 0.05).")
  double beta = 0.05;

  @Mixin OutputOption output;
  @Mixin ThreadsOption threads;
  @Mixin TableArguments input;

  @Override
  public Integer call() throws IOException {
    graph.check(batch);
    UsageErrors.require(command, batch <= Settings.MAX_BATCH_SIZE, "--batch must be at most 10000");
    UsageErrors.onlyIf(command, sequential, "--sequential", "--epsilon", "--j1");
    UsageErrors.onlyIf(command, j1 != null, "--j1", "--beta");
    UsageErrors.onlyIf(command, j1 == null, "the GLR test, and --j1 chooses Wald's", "--epsilon");
    SequentialTest early = sequential ? UsageErrors.checked(command, this::sequentialTest) : null;
    try (Table table = input.open(threads.workers());
        OutputStream out = output.open(input.path())) {
      new TestAnswer(graph.batches(table, input, batch), graph.k, graph.alpha, early)
          .write(graph.format, out, threads.workers());
    }
    return 0;
  }

  private SequentialTest sequentialTest() {
    ExponentialFamily family = ExponentialFamily.coherence();
    if (j1 == null) {
      return SequentialTest.glr(family, epsilon, graph.alpha);
    }
    UsageErrors.require(
        command, family.contains(j1) && j1 != 1, "--j1 must be above 0 and other than 1");
    return SequentialTest.wald(family, j1, graph.alpha, beta);
  }
}
