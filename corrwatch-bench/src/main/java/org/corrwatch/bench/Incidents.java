package org.corrwatch.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
    description = "Corrwatch, Random Cut Forest, PCA and z-scores, at equal false findings.")
public final class Incidents implements Callable<Integer> {
  @Parameters(
      paramLabel = "FOLDER",
      arity = "1..*",
      description =
          "Complete tables, and labels.csv with the columns file, start_row, end_row and variables"
              + " (parted by spaces). Rows count from 1.")
  private List<Path> folders = List.of();

  @Option(names = "--half", description = "1 or 2: every other table of a folder, by their names.")
  private int half;

  @Option(names = "--train", description = "Default: ${DEFAULT-VALUE}.")
  private int train = 500;

  @Override
  public Integer call() throws IOException {
    List<LabelledTable> tables = new ArrayList<>();
    for (Path folder : folders) {
      List<LabelledTable> all = LabelledTable.readAll(folder);
      for (int k = Math.max(0, half - 1); k < all.size(); k += half == 0 ? 1 : 2) {
        tables.add(all.get(k));
      }
    }
    IncidentComparison.print(System.out, tables, train);
    return 0;
  }

  public static void main(String[] args) {
    System.exit(new CommandLine(new Incidents()).execute(args));
  }
}
