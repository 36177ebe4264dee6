package org.corrwatch.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.corrwatch.bench.evaluation.Comparison;
import org.corrwatch.bench.evaluation.FalseAlarms;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the statistical tables of docs/method.md. */
@Command(
    name = "evaluate",
    description = "Delay against false alarms: scan, glr and a rolling matrix.")
public final class Evaluate implements Callable<Integer> {
  @Parameters(
      paramLabel = "PATH",
      description = "Tables of normal behaviour, or folders of them; by default, simulated rows.")
  private List<Path> paths = List.of();

  @Option(
      names = "--false-alarms",
      description = "Measure the false-alarm rate against --arl instead.")
  private boolean falseAlarms;

  @Option(names = "--seed", description = "Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Override
  public Integer call() throws IOException {
    if (falseAlarms) {
      FalseAlarms.print(System.out, seed);
    } else if (paths.isEmpty()) {
      Comparison.simulated(System.out, seed);
    } else {
      Comparison.real(System.out, paths, seed);
    }
    return 0;
  }

  public static void main(String[] args) {
    System.exit(new CommandLine(new Evaluate()).execute(args));
  }
}
