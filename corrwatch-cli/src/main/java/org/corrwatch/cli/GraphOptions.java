package org.corrwatch.cli;

import org.corrwatch.cli.internal.calculator.AnswerFormat;
import org.corrwatch.cli.internal.calculator.TableBatches;
import org.corrwatch.io.table.Table;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that {@code test} and {@code hubs} share. */
final class GraphOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--k",
      paramLabel = "K",
      description = "Partners that a variable must have (default: 1).")
  int k = 1;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description = "The chance of a finding among independent variables (default: 0.05).")
  double alpha = 0.05;

  @Option(names = "--differences", description = "Use each row's change from the row before.")
  boolean differences;

  @Option(names = "--format", paramLabel = "text|jsonl|csv", description = "(default: text)")
  AnswerFormat format = AnswerFormat.TEXT;

  /** Checks the options, for batches of this many rows. */
  void check(int batch) {
    UsageErrors.require(command, batch >= 4, "--batch must be at least 4, not " + batch);
    UsageErrors.require(command, k >= 1, "--k must be at least 1, not " + k);
    UsageErrors.require(
        command,
        alpha >= 1e-15 && alpha < 1,
        "--alpha must be from 1e-15 to below 1, not " + alpha);
  }

  TableBatches batches(Table table, TableArguments input, int batch) {
    return new TableBatches(table, input.name(), batch, differences, Streams.of(command)::note);
  }
}
