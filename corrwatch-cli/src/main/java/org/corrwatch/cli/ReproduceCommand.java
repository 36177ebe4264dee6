package org.corrwatch.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.corrwatch.cli.internal.calculator.ReproductionAnswer;
import org.corrwatch.cli.internal.theory.Reproduction;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.text.Reasons;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code reproduce} command. */
@Command(
    name = "reproduce",
    sortOptions = false,
    description = {
      "Draw the paper's five figures from simulated matrices.",
      "Runs the detector at n = 10, p = 100, and prints the paper's numbers beside those found."
    },
    footer = {
      "",
      "Bars in the figures are two standard errors each way.",
      "",
      "Example:",
      "  corrwatch reproduce --output figures"
    })
final class ReproduceCommand implements Callable<Integer> {
  private static final int MOST_PATHS = 1_000_000;

  @Spec CommandSpec command;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      required = true,
      description = "Where to write figure-N.svg and figure-N.csv.")
  Path directory;

  @Option(
      names = "--delay-paths",
      paramLabel = "N",
      description = "Runs behind each delay (default: 500).")
  int delayPaths = 500;

  @Option(
      names = "--alarm-paths",
      paramLabel = "N",
      description = "Runs behind each time to a false alarm (default: 1500).")
  int alarmPaths = 1500;

  @Option(names = "--seed", paramLabel = "S", description = "Decides the matrices (default: 1).")
  long seed = 1;

  @Mixin ThreadsOption threads;

  private int tenthsShown = -1;

  @Override
  public Integer call() throws IOException {
    UsageErrors.require(
        command,
        Math.min(delayPaths, alarmPaths) >= 2 && Math.max(delayPaths, alarmPaths) <= MOST_PATHS,
        "--delay-paths and --alarm-paths must be from 2 to " + MOST_PATHS);
    Workers workers = threads.workers();
    prepareDirectory();
    Reproduction.Result result =
        Reproduction.run(delayPaths, alarmPaths, seed, workers, this::show);
    ReproductionAnswer.write(result, directory, Streams.of(command).out());
    return 0;
  }

  /** Fails now, rather than after minutes of work. */
  private void prepareDirectory() throws IOException {
    if (Files.exists(directory) && !Files.isDirectory(directory)) {
      throw new InputException("--output " + directory + " is a file. Name a directory.");
    }
    try {
      Files.createDirectories(directory);
    } catch (IOException e) {
      throw new InputException("cannot make the directory " + directory + ": " + Reasons.of(e), e);
    }
    new FileRoles(command).writes("--output", directory.resolve("figure-1.svg"));
  }

  private void show(double share) {
    int tenths = (int) (10 * share + 1e-6);
    if (tenths > tenthsShown) {
      tenthsShown = tenths;
      Streams.of(command).err().println("Simulating: " + 10 * tenths + "%");
    }
  }
}
