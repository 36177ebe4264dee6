package org.corrwatch.io.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.corrwatch.io.TimeStyle;
import org.jspecify.annotations.Nullable;

/** Comma-separated rows under a header, with an optional first column of times or row numbers. */
final class WideTable extends Cursor {
  private final BufferedReader in;
  private final int first;
  private long line = 1;

  private WideTable(
      BufferedReader in, List<String> names, int first, @Nullable TimeStyle style, Log log) {
    super(log, names.subList(first, names.size()), style);
    this.in = in;
    this.first = first;
  }

  static WideTable of(BufferedReader in, Log log) throws IOException {
    String header = in.readLine();
    if (header == null) {
      throw log.refuse("it is empty; rows of at least 2 variables are needed.");
    }
    List<String> names = List.of(header.split(",", -1));
    boolean timed = List.of("time", "date", "datetime", "timestamp").contains(names.get(0));
    boolean indexed = List.of("", "row", "sample", "index").contains(names.get(0));
    TimeStyle style = timed ? new TimeStyle(names.get(0).equals("date"), null) : null;
    return new WideTable(in, names, timed || indexed ? 1 : 0, style, log);
  }

  @Override
  public boolean next() throws IOException {
    String text = in.readLine();
    if (text == null) {
      return false;
    }
    line++;
    String[] cells = text.split(",", -1);
    if (cells.length != first + values.length) {
      throw log.refuse("line " + line + " is not as long as the header.");
    }
    try {
      time = timeStyle() == null ? null : parse(cells[0].replace(' ', 'T').replace("Z", ""));
      for (int j = 0; j < values.length; j++) {
        String cell = cells[first + j];
        values[j] =
            cell.isEmpty() || cell.equals("nan") ? Double.NaN : JavaDoubleParser.parseDouble(cell);
      }
    } catch (NumberFormatException | DateTimeException e) {
      throw log.refuse("line " + line + " has a cell that is no number or time.");
    }
    return true;
  }

  private static Instant parse(String text) {
    if (!text.contains("-")) {
      return Instant.ofEpochSecond(Long.parseLong(text));
    }
    return (text.contains("T") ? LocalDateTime.parse(text) : LocalDate.parse(text).atStartOfDay())
        .toInstant(ZoneOffset.UTC);
  }

  @Override
  public double progress() {
    return Double.NaN;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
