package org.corrwatch.io.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.internal.cells.NpyArray;

/** Opens tables. */
public final class Tables {
  private Tables() {}

  /** Opens a file. */
  public static Table open(Path file, TableOptions options, Workers workers) throws IOException {
    Log log = new Log(file.toString());
    if (!Files.isReadable(file)) {
      throw log.refuse("there is no such file.");
    }
    return log.name.endsWith(".npy")
        ? ArrayTable.of(new NpyArray(file, log.name), options, log)
        : open(Files.newInputStream(file), log.name, options, workers);
  }

  /** Opens a stream, which messages call {@code name}. */
  public static Table open(InputStream in, String name, TableOptions options, Workers workers)
      throws IOException {
    return WideTable.of(
        new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8)), new Log(name));
  }

  /** Counts a file's rows, up to {@code atMost}. */
  public static long countRows(Path file, TableOptions options, long atMost) throws IOException {
    try (Table table = open(file, options, Workers.single())) {
      if (table instanceof ArrayTable array) {
        return Math.min(array.rows(), atMost);
      }
      long rows = 0;
      while (rows < atMost && table.next()) {
        rows++;
      }
      return rows;
    }
  }
}
