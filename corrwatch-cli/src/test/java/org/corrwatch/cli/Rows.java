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
record Rows(String header, List<String> lines) {
  static Rows changingAt(int change, int rows) {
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
    return new Rows("x0,x1,x2,x3,x4,x5", lines);
  }

  /** Adds times: each row's minute, given its index, after 2024-01-01. */
  Rows timed(IntToLongFunction minute) {
    return new Rows(
        "time," + header,
        IntStream.range(0, lines.size())
            .mapToObj(i -> (1_704_067_200 + 60 * minute.applyAsLong(i)) + "," + lines.get(i))
            .toList());
  }

  /** Returns the columns with these indexes, in this order. */
  Rows columns(int... order) {
    return new Rows(pick(header, order), lines.stream().map(line -> pick(line, order)).toList());
  }

  Rows slice(int from, int to) {
    return new Rows(header, lines.subList(from, to));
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
