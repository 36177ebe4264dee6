package org.corrwatch.cli.internal.calculator;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.corrwatch.Fields;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.EventJson;
import org.corrwatch.io.internal.text.SafeCells;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** Writes an answer line by line. Each method is silent unless it suits the layout. */
final class AnswerWriter {
  private final AnswerFormat layout;
  private final OutputStream out;
  private List<String> columns = List.of();

  AnswerWriter(AnswerFormat layout, OutputStream out) {
    this.layout = layout;
    this.out = out;
  }

  /** Writes a line of the text layout. */
  void text(String line) throws IOException {
    if (layout == AnswerFormat.TEXT) {
      out.write((line.stripTrailing() + "\n").getBytes(UTF_8));
    }
  }

  /** Writes a line of the text layout that has a label and a value. */
  void text(String label, String value) throws IOException {
    text(String.format(Locale.ROOT, "  %-42s %s", label, value));
  }

  /** Chooses the fields that CSV shows, and writes its header. */
  void columns(String... names) throws IOException {
    columns = List.of(names);
    cells(columns);
  }

  /** Writes a line of JSON or CSV. */
  void row(Fields fields) throws IOException {
    json(fields);
    if (layout == AnswerFormat.CSV) {
      cells(columns.stream().map(column -> cell(fields.get(column))).toList());
    }
  }

  /** Writes a line of JSON that has no place in the CSV table. */
  void json(Fields fields) throws IOException {
    if (layout == AnswerFormat.JSONL) {
      out.write((EventJson.text(fields, TimeStyle.UTC) + "\n").getBytes(UTF_8));
    }
  }

  void flush() throws IOException {
    out.flush();
  }

  /** Returns a number as a reader wants it: three or four digits, and no trailing zeros. */
  static String number(double value) {
    double size = Math.abs(value);
    if (size != 0 && (size < 1e-3 || size >= 1e12)) {
      return String.format(Locale.ROOT, "%.1e", value);
    } else if (size >= 1000) {
      return Words.count(Math.round(value));
    }
    return String.format(Locale.ROOT, "%.4g", value).replaceFirst("\\.?0*$", "");
  }

  /** Returns a p-value to two digits. */
  static String chance(double value) {
    if (value < 1e-200) {
      return "< 1e-200";
    }
    return String.format(Locale.ROOT, value < 1e-3 ? "%.1e" : "%.2g", value);
  }

  /** Puts semicolons between the items of a list. */
  private static String cell(@Nullable Object value) {
    if (value instanceof Double number) {
      return SafeCells.number(number);
    } else if (value instanceof List<?> list) {
      return SafeCells.text(list.stream().map(String::valueOf).collect(Collectors.joining(";")));
    }
    return SafeCells.text(Objects.toString(value, ""));
  }

  private void cells(List<String> cells) throws IOException {
    if (layout == AnswerFormat.CSV) {
      StringWriter line = new StringWriter();
      try (CsvWriter csv =
          CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(line)) {
        csv.writeRecord(cells);
      }
      out.write(line.toString().getBytes(UTF_8));
    }
  }
}
