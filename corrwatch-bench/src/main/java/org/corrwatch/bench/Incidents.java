package org.corrwatch.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.corrwatch.bench.incidents.IncidentComparison;
import org.corrwatch.bench.incidents.LabelledTable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the figures of docs/departures.md. */
@Command(
    name = "incidents",
    description = "Departures, PCA's T² and Q, and z-scores, at equal numbers of false findings.")
public final class Incidents implements Callable<Integer> {
  @Parameters(
      paramLabel = "FOLDER",
      description =
          "Complete tables, and labels.csv with the columns file, start_row, end_row and variables"
              + " (parted by spaces). Rows count from 1.")
  private Path folder = Path.of("");

  @Option(names = "--train", description = "Default: ${DEFAULT-VALUE}.")
  private int train = 500;

  @Override
  public Integer call() throws IOException {
    IncidentComparison.print(System.out, LabelledTable.readAll(folder), train);
    return 0;
  }

  public static void main(String[] args) {
    System.exit(new CommandLine(new Incidents()).execute(args));
  }
}
