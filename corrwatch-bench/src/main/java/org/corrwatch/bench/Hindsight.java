package org.corrwatch.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.corrwatch.bench.hindsight.ExplainTrials;
import org.corrwatch.bench.hindsight.RegimeTrials;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prints the figures of docs/past.md. */
@Command(
    name = "hindsight",
    description = "explain against the largest z-score, and regimes against ruptures.")
public final class Hindsight implements Callable<Integer> {
  @Option(names = "--trials", description = "Of each generated case. Default: ${DEFAULT-VALUE}.")
  private int trials = 100;

  @Option(names = "--seed", description = "Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Option(
      names = "--causes",
      arity = "1..*",
      paramLabel = "FOLDER",
      description =
          "Tables of variables named service|metric, and labels.csv with the columns file, start"
              + " (the first faulty row) and service.")
  private List<Path> causes = new ArrayList<>();

  @Option(
      names = "--healthy",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Tables whose first 7,000 rows have no known incident.")
  private List<Path> healthy = new ArrayList<>();

  @Option(
      names = "--prices",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Tables of prices with no gaps.")
  private List<Path> prices = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    ExplainTrials explain = new ExplainTrials(trials, seed);
    RegimeTrials regimes = new RegimeTrials(trials, seed);
    if (causes.isEmpty() && healthy.isEmpty() && prices.isEmpty()) {
      explain.generated();
      regimes.generated();
    }
    for (Path folder : causes) {
      explain.causes(folder);
    }
    if (!healthy.isEmpty()) {
      explain.healthy(healthy);
    }
    for (Path file : prices) {
      regimes.real(file);
    }
    return 0;
  }

  public static void main(String[] args) {
    System.exit(new CommandLine(new Hindsight()).execute(args));
  }
}
