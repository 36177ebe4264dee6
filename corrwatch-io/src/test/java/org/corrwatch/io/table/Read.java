package org.corrwatch.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrwatch.concurrent.Workers;

/** All that a table gave. */
record Read(
    List<String> names,
    List<Instant> times,
    List<List<Double>> rows,
    String notices,
    Map<String, Long> skipped) {
  static final TableOptions GUESS = TableOptions.defaults();

  static Read of(Table opened) throws IOException {
    try (Table table = opened) {
      List<Instant> times = new ArrayList<>();
      List<List<Double>> rows = new ArrayList<>();
      while (table.next()) {
        rows.add(Arrays.stream(table.values()).boxed().toList());
        if (table.time() != null) {
          times.add(table.time());
        }
      }
      return new Read(
          List.copyOf(table.variables()),
          times,
          rows,
          String.join("\n", table.takeNotices()),
          table.skipped());
    }
  }

  static Read of(Path file, TableOptions options) throws IOException {
    return of(Tables.open(file, options, Workers.single()));
  }

  static Read of(byte[] bytes, TableOptions options) throws IOException {
    return of(Tables.open(new ByteArrayInputStream(bytes), "in.csv", options, Workers.single()));
  }

  static Read of(String text, TableOptions options) throws IOException {
    return of(text.getBytes(UTF_8), options);
  }

  static Read of(String text) throws IOException {
    return of(text, GUESS);
  }

  /** Joins lines, each with its line end. */
  static String lines(int from, int to, IntFunction<String> line) {
    return IntStream.range(from, to)
        .mapToObj(i -> line.apply(i) + "\n")
        .collect(Collectors.joining());
  }
}
