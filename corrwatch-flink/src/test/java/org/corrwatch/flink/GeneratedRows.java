package org.corrwatch.flink;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded streams with a row each minute. */
public final class GeneratedRows {
  public static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

  private GeneratedRows() {}

  public static Instant time(long row) {
    return START.plusSeconds(60 * row);
  }

  /** Returns names that sort as their numbers do. */
  public static List<String> names(int variables) {
    String format = "s%0" + Integer.toString(variables - 1).length() + "d";
    return List.copyOf(
        IntStream.range(0, variables)
            .mapToObj(i -> String.format(Locale.ROOT, format, i))
            .toList());
  }

  /**
   * Returns independent noise. After {@code quiet} rows, the first, middle and last variables move
   * together, so that the change lies across any blocks.
   */
  public static List<Row> rows(String key, int variables, int count, int quiet) {
    Random random = new Random(key.hashCode());
    List<String> names = names(variables);
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < count; row++) {
      double[] values = new double[variables];
      double common = random.nextGaussian();
      for (int i = 0; i < variables; i++) {
        boolean linked = row >= quiet && (i == 0 || i == variables / 2 || i == variables - 1);
        double value =
            linked ? 0.99 * common + 0.14 * random.nextGaussian() : random.nextGaussian();
        values[i] = Math.round(1e4 * value) / 1e4;
      }
      rows.add(new Row(key, time(row), names, values));
    }
    return rows;
  }

  /**
   * Returns a plant of six variables. The first four move together. The last follows the fifth from
   * row {@code linked}, and the first stands far above its partners for 60 rows from {@code leak}.
   */
  public static List<Row> leak(String key, int count, int linked, int leak) {
    Random random = new Random(key.hashCode());
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < count; row++) {
      double common = random.nextGaussian();
      double[] values = new double[6];
      Arrays.setAll(values, i -> (i < 4 ? 4 * common : 0) + random.nextGaussian());
      values[5] += row >= linked ? 3 * values[4] : 0;
      values[0] += row >= leak && row < leak + 60 ? 20 : 0;
      Arrays.setAll(values, i -> Math.round(1e4 * values[i]) / 1e4);
      rows.add(new Row(key, time(row), names(6), values));
    }
    return rows;
  }

  /** Returns the rows of several keys in time order. */
  public static List<Row> streams(List<String> keys, int variables, int count, int quiet) {
    return keys.stream()
        .flatMap(key -> rows(key, variables, count, quiet).stream())
        .sorted(Comparator.comparing(Row::time))
        .toList();
  }

  /** Returns the values that are not missing, shuffled within each three minutes. */
  public static List<Sample> samples(List<Row> rows) {
    List<Sample> samples = new ArrayList<>();
    for (Row row : rows) {
      for (int i = 0; i < row.values().length; i++) {
        if (!Double.isNaN(row.values()[i])) {
          samples.add(new Sample(row.key(), row.variables().get(i), row.time(), row.values()[i]));
        }
      }
    }
    Collections.shuffle(samples, new Random(1));
    samples.sort(Comparator.comparing(sample -> sample.time().getEpochSecond() / 180));
    return samples;
  }

  public static String json(Reading reading) {
    String head = "{\"key\":\"" + reading.key() + "\",\"time\":\"" + reading.time() + "\",";
    if (reading instanceof Sample sample) {
      return head + "\"series\":\"" + sample.series() + "\",\"value\":" + sample.value() + "}";
    }
    Row row = (Row) reading;
    List<String> values = new ArrayList<>();
    for (int i = 0; i < row.values().length; i++) {
      values.add("\"" + row.variables().get(i) + "\":" + row.values()[i]);
    }
    return head + "\"values\":{" + String.join(",", values) + "}}";
  }

  public static List<String> json(List<? extends Reading> readings) {
    return readings.stream().map(GeneratedRows::json).toList();
  }
}
