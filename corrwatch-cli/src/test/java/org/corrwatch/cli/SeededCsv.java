package org.corrwatch.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A seeded CSV table of six variables, in which x3 starts to follow x1 at a given row. */
record SeededCsv(String header, List<String> lines) {
  static SeededCsv changingAt(int change, int rows) {
    Random random = new Random(7);
    List<String> lines = new ArrayList<>();
    for (int row = 1; row <= rows; row++) {
      double[] x = IntStream.range(0, 6).mapToDouble(j -> random.nextGaussian()).toArray();
      x[3] = row >= change ? 0.95 * x[1] + 0.31 * x[3] : x[3];
      lines.add(
          Arrays.stream(x)
              .mapToObj(value -> Long.toString(Math.round(value * 1e4)))
              .collect(Collectors.joining(",")));
    }
    return new SeededCsv("x0,x1,x2,x3,x4,x5", lines);
  }

  /** Adds times: each row's minute, given its index, after 2024-01-01. */
  SeededCsv timed(IntToLongFunction minute) {
    return new SeededCsv(
        "time," + header,
        IntStream.range(0, lines.size())
            .mapToObj(i -> (1_704_067_200 + 60 * minute.applyAsLong(i)) + "," + lines.get(i))
            .toList());
  }

  /** Returns the columns with these indexes, in this order. */
  SeededCsv columns(int... order) {
    return new SeededCsv(
        pick(header, order), lines.stream().map(line -> pick(line, order)).toList());
  }

  SeededCsv slice(int from, int to) {
    return new SeededCsv(header, lines.subList(from, to));
  }

  String body() {
    return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  String text() {
    return header + "\n" + body();
  }

  Path writeTo(Path file) throws IOException {
    return Files.writeString(file, text());
  }

  private static String pick(String line, int[] order) {
    String[] cells = line.split(",", -1);
    return Arrays.stream(order).mapToObj(j -> cells[j]).collect(Collectors.joining(","));
  }
}
