package org.corrwatch.bench;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.InputSource;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.table.Table;
import org.corrwatch.io.table.TableOptions;
import org.corrwatch.io.table.Tables;

/** Compares the two parsers of delimited text with FastCSV's reader, by one thread's CPU time. */
public final class CsvParsers {
  private static final int ROWS = 30_000;
  private static final int COLUMNS = 100;
  private static final int ROUNDS = 8;

  /** Returns the sum of a table's numbers. */
  private interface Parser {
    double sum(byte[] text) throws IOException;
  }

  private CsvParsers() {}

  /** Takes no arguments. */
  public static void main(String[] args) throws IOException {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder();
    for (int cell = 1; cell <= ROWS * COLUMNS; cell++) {
      table
          .append(Math.round(1e4 * (50 + random.nextGaussian())) / 1e4)
          .append(cell % COLUMNS == 0 ? '\n' : ',');
    }
    byte[] text = table.toString().getBytes(StandardCharsets.UTF_8);
    Parser[] parsers = {
      CsvParsers::library, CsvParsers::plain, CsvParsers::libraryByLine, CsvParsers::general
    };
    double right = library(text);
    long[] best = new long[parsers.length];
    Arrays.fill(best, Long.MAX_VALUE);
    for (int run = 0; run < ROUNDS * parsers.length; run++) {
      int i = run % parsers.length;
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      if (parsers[i].sum(text) != right) {
        throw new IllegalStateException("the parsers disagree");
      }
      best[i] =
          Math.min(best[i], ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
    }
    System.out.printf(
        Locale.ROOT,
        "Plain lines: %.2f times as fast as FastCSV over the whole text%n",
        (double) best[0] / best[1]);
    System.out.printf(
        Locale.ROOT,
        "Any line: %.2f times as fast as FastCSV a line at a time, %.2f over the whole text%n",
        (double) best[2] / best[3],
        (double) best[0] / best[3]);
  }

  private static double library(byte[] text) throws IOException {
    double sum = 0;
    try (CsvReader<CsvRecord> reader =
        CsvReader.builder().ofCsvRecord(new ByteArrayInputStream(text))) {
      for (CsvRecord record : reader) {
        for (int j = 0; j < COLUMNS; j++) {
          sum += JavaDoubleParser.parseDouble(record.getField(j));
        }
      }
    }
    return sum;
  }

  /**
   * The reader needs single lines, to try separators on them and to take turns with plain lines.
   */
  private static double libraryByLine(byte[] text) {
    double sum = 0;
    for (String line : new String(text, StandardCharsets.UTF_8).lines().toList()) {
      CsvRecord record = CsvReader.builder().ofSingleCsvRecord(line);
      for (int j = 0; j < COLUMNS; j++) {
        sum += JavaDoubleParser.parseDouble(record.getField(j));
      }
    }
    return sum;
  }

  private static double plain(byte[] text) throws IOException {
    double sum = 0;
    try (Table table =
        Tables.open(
            new ByteArrayInputStream(text), "table", TableOptions.defaults(), Workers.single())) {
      while (table.next()) {
        for (double value : table.values()) {
          sum += value;
        }
      }
    }
    return sum;
  }

  private static double general(byte[] text) throws IOException {
    double sum = 0;
    try (InputSource source = new InputSource(new ReadOptions(), new ReadLog("table"))) {
      source.open(new ByteArrayInputStream(text));
      for (CellRow row = source.rows().next(); row != null; row = source.rows().next()) {
        for (int j = 0; j < COLUMNS; j++) {
          sum += JavaDoubleParser.parseDouble(row.text(j));
        }
      }
    }
    return sum;
  }
}
