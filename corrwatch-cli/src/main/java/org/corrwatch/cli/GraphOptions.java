package org.corrwatch.cli;

import org.corrwatch.cli.internal.calculator.Batches;
import org.corrwatch.cli.internal.calculator.Layout;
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

  @Option(
      names = "--differences",
      description = "Use each row's change from the row before, as prices and other levels need.")
  boolean differences;

  @Option(names = "--format", paramLabel = "text|jsonl|csv", description = "(default: text)")
  Layout format = Layout.TEXT;

  /** Checks the options, for batches of this many rows. */
  void check(int batch) {
    Usage.require(command, batch >= 4, "--batch must be at least 4, not " + batch);
    Usage.require(command, k >= 1, "--k must be at least 1, not " + k);
    Usage.require(
        command,
        alpha >= 1e-15 && alpha < 1,
        "--alpha must be from 1e-15 to below 1, not " + alpha);
  }

  Batches batches(Table table, TableArguments input, int batch) {
    return new Batches(table, input.name(), batch, differences, Streams.of(command)::note);
  }
}
