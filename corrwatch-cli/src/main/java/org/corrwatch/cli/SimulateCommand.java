package org.corrwatch.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.corrwatch.Settings;
import org.corrwatch.cli.internal.calculator.RowWriter;
import org.corrwatch.cli.internal.calculator.Scenario;
import org.corrwatch.cli.internal.calculator.Scenario.Change;
import org.corrwatch.cli.internal.calculator.Scenario.Structure;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.simulation.Dispersion;
import org.corrwatch.simulation.Simulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code simulate} command. */
@Command(
    name = "simulate",
    sortOptions = false,
    description = {
      "Write seeded data with a known change.",
      "The variables are named x0, x1, ...; what changed is noted on standard error."
    },
    footer = {
      "",
      "A pair is the last two variables. A hub is one variable with the last k, which then "
          + "correlate with each other at rho squared. broad adds a common factor. block (the "
          + "first variables) and wishart (the paper's row-sparse matrix) replace the earlier "
          + "dispersion. Values have unit scale and single precision.",
      "",
      "Examples:",
      "  corrwatch simulate | corrwatch detect -",
      "  corrwatch simulate --variables 10000 --change hub --k 5 --degrees 3 --output hub.npy"
    })
final class SimulateCommand implements Callable<Integer> {
  enum Format {
    CSV,
    NPY
  }

  @Spec CommandSpec command;

  @Option(names = "--rows", paramLabel = "ROWS", description = "How many rows (default: 2000).")
  long rows = 2000;

  @Option(
      names = "--variables",
      paramLabel = "P",
      description = "How many variables (default: 100).")
  int variables = 100;

  @Option(
      names = "--change",
      paramLabel = "KIND",
      description = "pair, hub, broad (all pairs), block, wishart or none (default: pair).")
  Change change = Change.PAIR;

  @Option(
      names = "--change-at",
      paramLabel = "ROW",
      description = "The first changed row, from 1 (default: the first of the second half).")
  @Nullable Long changeAt;

  @Option(
      names = "--rho",
      paramLabel = "R",
      description =
          "The new correlation (default: pair 0.8, hub and block 0.7, wishart 0.4, broad 0.2).")
  @Nullable Double rho;

  @Option(names = "--k", paramLabel = "K", description = "Partners of the hub (default: 4).")
  int k = 4;

  @Option(
      names = "--dispersion",
      paramLabel = "KIND",
      description = "Before the change: diagonal, block or wishart (default: diagonal).")
  Structure dispersion = Structure.DIAGONAL;

  @Option(
      names = "--dispersion-rho",
      paramLabel = "R",
      description = "The size of its correlations (default: 0.4).")
  double dispersionRho = 0.4;

  @Option(names = "--block", paramLabel = "S", description = "Variables in a block (default: 5).")
  int block = 5;

  @Option(
      names = "--degrees",
      paramLabel = "NU",
      description = "Write matrix-t batches with these degrees of freedom (default: Gaussian).")
  double degrees = Double.POSITIVE_INFINITY;

  @Option(
      names = "--batch",
      paramLabel = "N",
      description = "Rows in a matrix-t batch (default: 10).")
  int batch = 10;

  @Option(names = "--seed", paramLabel = "S", description = "Decides the data (default: 1).")
  long seed = 1;

  @Option(
      names = "--step",
      paramLabel = "DURATION",
      description = "Add times this far apart to CSV.")
  @Nullable String step;

  @Option(
      names = "--format",
      paramLabel = "csv|npy",
      description = "(default: by --output's name, or csv)")
  @Nullable Format format;

  @Mixin OutputOption output;

  @Override
  public Integer call() throws IOException {
    boolean named = String.valueOf(output.file()).toLowerCase(Locale.ROOT).endsWith(".npy");
    boolean npy = format == null ? named : format == Format.NPY;
    long first = changeAt == null ? rows / 2 + 1 : changeAt;
    check(first, npy);
    Duration every = UsageErrors.duration(command, step);
    Scenario scenario = UsageErrors.checked(command, this::scenario);
    Simulation data =
        UsageErrors.checked(
            command, () -> Simulation.matrixT(scenario.before(), degrees, batch, seed));
    Supplier<double[]> source = scenario.rows(data, first);
    try (OutputStream out = output.open()) {
      if (change != Change.NONE) {
        Streams.of(command)
            .note("From row " + Words.count(first) + ", " + scenario.description() + ".");
      }
      if (npy) {
        RowWriter.npy(out, rows, variables, source);
      } else {
        RowWriter.csv(out, rows, variables, every, source);
      }
    }
    return 0;
  }

  private void check(long first, boolean npy) {
    UsageErrors.require(command, rows >= 1, "--rows must be at least 1, not " + rows);
    UsageErrors.require(
        command, first >= 1 && first <= rows, "--change-at must be from 1 to " + rows);
    UsageErrors.require(
        command, variables <= Settings.MAX_VARIABLES, "--variables must be at most 2000000");
    UsageErrors.require(
        command,
        dispersionRho >= 0 && dispersionRho < 1,
        "--dispersion-rho must be from 0 to below 1");
    UsageErrors.onlyIf(command, !npy, "CSV", "--step");
    UsageErrors.onlyIf(command, change == Change.HUB, "--change hub", "--k");
    UsageErrors.onlyIf(command, change != Change.NONE, "a --change", "--rho", "--change-at");
    UsageErrors.onlyIf(
        command, dispersion != Structure.DIAGONAL, "a --dispersion", "--dispersion-rho");
  }

  private Scenario scenario() {
    Dispersion before = dispersion.of(variables, block, dispersionRho, seed);
    return Scenario.of(before, change, rho == null ? change.usualRho() : rho, k, block, seed);
  }
}
