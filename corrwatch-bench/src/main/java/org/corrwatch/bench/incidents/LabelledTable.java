package org.corrwatch.bench.incidents;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.InputException;
import org.corrwatch.io.table.Table;
import org.corrwatch.io.table.TableOptions;
import org.corrwatch.io.table.Tables;

/** A table with no missing value, and the incidents in it. */
public record LabelledTable(List<String> names, List<double[]> rows, List<Incident> incidents) {
  /** A finding this many rows after an incident's end still belongs to it. */
  private static final int GRACE = 30;

  /** Its first and last row, and the variables at fault if they are known. */
  public record Incident(long start, long end, List<String> variables) {
    boolean covers(long row) {
      return row >= start && row <= end + GRACE;
    }
  }

  /** Reads the tables that a folder's labels.csv names, in the order of their names. */
  public static List<LabelledTable> readAll(Path folder) throws IOException {
    Path labels = folder.resolve("labels.csv");
    List<String> lines = Files.readAllLines(labels);
    Map<String, List<Incident>> byFile = new TreeMap<>();
    for (String line : lines.subList(Math.min(1, lines.size()), lines.size())) {
      if (!line.matches("[^,]+,\\d+,\\d+,[^,]*")) {
        throw new InputException(
            labels + ": '" + line + "' is not file,start_row,end_row,variables");
      }
      String[] cells = line.split(",", -1);
      List<String> variables = cells[3].isBlank() ? List.of() : List.of(cells[3].split(" ", -1));
      byFile
          .computeIfAbsent(cells[0], file -> new ArrayList<>())
          .add(new Incident(Long.parseLong(cells[1]), Long.parseLong(cells[2]), variables));
    }
    List<LabelledTable> tables = new ArrayList<>();
    for (Map.Entry<String, List<Incident>> entry : byFile.entrySet()) {
      tables.add(read(folder.resolve(entry.getKey()), entry.getValue()));
    }
    return tables;
  }

  private static LabelledTable read(Path file, List<Incident> incidents) throws IOException {
    List<double[]> rows = new ArrayList<>();
    try (Table table = Tables.open(file, TableOptions.defaults(), Workers.single())) {
      while (table.next()) {
        if (!Arrays.stream(table.values()).allMatch(Double::isFinite)) {
          throw new InputException(file + " has a missing value, which PCA cannot take");
        }
        rows.add(table.values().clone());
      }
      return new LabelledTable(table.variables(), rows, incidents);
    }
  }
}
