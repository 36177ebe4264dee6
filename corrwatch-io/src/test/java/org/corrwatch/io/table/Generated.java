package org.corrwatch.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.io.table.Read.lines;

import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One generated table of four series, and the means to lay it out as exports do. */
final class Generated {
  static final int ROWS = 420;
  static final List<String> NAMES = List.of("ash", "beech", "cork", "palm");
  static final double[][] X = values();
  private static final LocalDateTime START = LocalDateTime.of(2025, 1, 14, 20, 0);

  /** Writes a line, or a cell, for one row and one series. */
  interface Cell {
    Object of(int row, int series);
  }

  private Generated() {}

  private static double[][] values() {
    Random random = new Random(16);
    double[][] values = new double[ROWS][4];
    for (double[] row : values) {
      Arrays.setAll(row, j -> Math.round(5000 + 500 * random.nextGaussian()) / 100.0);
    }
    return values;
  }

  /** Rows are a quarter of an hour apart. */
  static LocalDateTime at(int row) {
    return START.plusMinutes(15L * row);
  }

  static String at(int row, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH)
        .format(at(row).atOffset(ZoneOffset.UTC));
  }

  /**
   * Returns the table with the columns of {@code head}, which {@code lead} fills, before its own.
   */
  static String wide(String head, IntFunction<Object> lead) {
    return wide(head, lead, (i, j) -> X[i][j]);
  }

  static String wide(String head, IntFunction<Object> lead, Cell cell) {
    return head
        + ","
        + String.join(",", NAMES)
        + "\n"
        + lines(
            0,
            ROWS,
            i ->
                lead.apply(i)
                    + ","
                    + cell.of(i, 0)
                    + ","
                    + cell.of(i, 1)
                    + ","
                    + cell.of(i, 2)
                    + ","
                    + cell.of(i, 3));
  }

  /** Returns the table with {@code mark} in the second and fourth series, in these rows. */
  static String marked(int from, int to, Object mark) {
    return wide(
        "time", Generated::at, (i, j) -> i >= from && i < to && j % 2 == 1 ? mark : X[i][j]);
  }

  static String tall(String head, boolean bySeries, Cell line) {
    return head
        + "\n"
        + lines(
            0,
            4 * ROWS,
            n -> "" + (bySeries ? line.of(n % ROWS, n / ROWS) : line.of(n / 4, n % 4)));
  }

  /** Asserts that a table has the values, with those that {@code gone} calls true missing. */
  static void assertValues(Read read, Cell gone) {
    assertThat(read.rows()).hasSize(ROWS);
    for (int i = 0; i < ROWS; i++) {
      List<Double> expected = new ArrayList<>();
      for (int j = 0; j < 4; j++) {
        expected.add(gone.of(i, j).equals(true) ? Double.NaN : X[i][j]);
      }
      assertThat(read.rows().get(i)).as("row %d", i).isEqualTo(expected);
    }
  }

  static void assertTimes(Read read) {
    assertThat(read.times())
        .isEqualTo(
            IntStream.range(0, ROWS).mapToObj(i -> at(i).toInstant(ZoneOffset.UTC)).toList());
  }

  static Read assertClean(String text) throws IOException {
    Read read = Read.of(text);
    assertValues(read, (i, j) -> false);
    assertTimes(read);
    return read;
  }

  /** Completes a pattern, whose first four arguments are a row's values. */
  static String row(int i, String pattern, Object... more) {
    return String.format(
        Locale.ROOT,
        pattern,
        Stream.concat(Arrays.stream(X[i]).boxed(), Stream.of(more)).toArray());
  }
}
