package org.corrwatch.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.corrwatch.bench.evaluation.Ablation;
import org.corrwatch.bench.evaluation.FalseAlarms;
import org.corrwatch.bench.evaluation.LongRun;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the statistical tables of docs/method.md. */
@Command(
    name = "evaluate",
    description = "Long runs with no options: false alarms, and delays on planted changes.")
public final class Evaluate implements Callable<Integer> {
  @Parameters(
      paramLabel = "PATH",
      description = "Tables of normal behaviour, or folders of them; by default, simulated rows.")
  private List<Path> paths = List.of();

  @Option(
      names = "--false-alarms",
      description = "Measure the false-alarm rate against --arl instead.")
  private boolean falseAlarms;

  @Option(names = "--line", description = "Print one line on the defaults, with the habits too.")
  private boolean line;

  @Option(names = "--seed", description = "Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Override
  public Integer call() throws IOException {
    if (falseAlarms) {
      FalseAlarms.print(System.out, seed);
      return 0;
    }
    LongRun run = paths.isEmpty() ? LongRun.simulated(seed) : LongRun.real(paths, seed);
    if (line) {
      System.out.println(new Ablation(run, seed).row());
    } else {
      run.print(System.out);
    }
    return 0;
  }

  public static void main(String[] args) {
    System.exit(new CommandLine(new Evaluate()).execute(args));
  }
}
