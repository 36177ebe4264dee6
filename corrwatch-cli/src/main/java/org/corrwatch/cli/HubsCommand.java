package org.corrwatch.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.Callable;
import org.corrwatch.cli.internal.calculator.HubsAnswer;
import org.corrwatch.cli.internal.calculator.TableBatches;
import org.corrwatch.coherence.Hubs;
import org.corrwatch.io.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code hubs} command. */
@Command(
    name = "hubs",
    sortOptions = false,
    description = {
      "List the variables with at least k strong partners.",
      "Each p-value already allows for the search among all variables."
    },
    footer = {
      "",
      "A hub event has variable, v, p_value, degree, partners and correlations; an edge has"
          + " a, b and correlation; each graph's summary has rho, alpha, edges and hubs.",
      "",
      "Without --batch the table and its edges are held in memory. Rows with gaps are "
          + "dropped, up to a quarter of them; variables that still have gaps are left out.",
      "",
      "Examples:",
      "  corrwatch hubs returns.csv --k 3",
      "  corrwatch hubs prices.csv --differences --rho 0.7 --edges --format csv"
    })
final class HubsCommand implements Callable<Integer> {
  @Spec CommandSpec command;

  @Option(
      names = "--rho",
      paramLabel = "R",
      description = "The least |correlation| of partners (default: from --alpha).")
  @Nullable Double rho;

  @Mixin GraphOptions graph;

  @Option(
      names = "--batch",
      paramLabel = "N",
      description = "Find the hubs of every N rows (default: of all rows together).")
  int batch = TableBatches.ALL;

  @Option(names = "--edges", description = "List the graph's edges too; in CSV, list only them.")
  boolean edges;

  @Mixin OutputOption output;
  @Mixin ThreadsOption threads;
  @Mixin TableArguments input;

  @Override
  public Integer call() throws IOException {
    graph.check(batch);
    UsageErrors.require(
        command, rho == null || (rho >= 0 && rho <= 1), "--rho must be from 0 to 1");
    UsageErrors.require(
        command,
        rho == null || !UsageErrors.given(command, "--alpha"),
        "give --rho or --alpha, not both");
    try (Table table = input.open(threads.workers());
        OutputStream out = output.open(input.path())) {
      new HubsAnswer(graph.batches(table, input, batch), graph.k, edges, graph.format, out)
          .write(this::search);
    }
    return 0;
  }

  private Hubs search(double[][] rows) {
    return rho == null
        ? Hubs.atLevel(rows, graph.k, graph.alpha, threads.workers())
        : Hubs.atCorrelation(rows, graph.k, rho, threads.workers());
  }
}
