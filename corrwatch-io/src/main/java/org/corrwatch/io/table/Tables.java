package org.corrwatch.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.layout.TableOpener;

/**
 * Opens tables as people save them: delimited text in any common dialect, .xlsx, Parquet, .npy,
 * JSON Lines and Prometheus replies, plain or in gzip. The format is told from the content.
 *
 * <p>Input that cannot be used gives an {@link InputException}, on opening or at the faulty row. A
 * table that opens has at least two variables. Given more than one worker, it parses text ahead on
 * threads of its own, which end when it is closed.
 */
public final class Tables {
  static {
    // On the module path, Parquet's jars are still on the class path: they cannot be modules.
    Tables.class.getModule().addReads(ClassLoader.getSystemClassLoader().getUnnamedModule());
  }

  private Tables() {}

  /** Opens a file, a named pipe, or a folder of parts, Hive partitions or a Delta table. */
  public static Table open(Path file, TableOptions options, Workers workers) throws IOException {
    return new CursorTable(TableOpener.open(file, null, file.toString(), options.values, workers));
  }

  /**
   * Opens a stream, which messages call {@code name}, and which is closed with the table. From the
   * fourth row on, a wide table in time order gives each row as soon as its line is complete.
   */
  public static Table open(InputStream in, String name, TableOptions options, Workers workers)
      throws IOException {
    return new CursorTable(TableOpener.open(null, in, name, options.values, workers));
  }
}
