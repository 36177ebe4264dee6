package org.corrwatch.flink.job;

import java.io.Serializable;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.corrwatch.BaselineSource;
import org.corrwatch.Settings;
import org.corrwatch.flink.GeneratedRows;
import org.corrwatch.flink.Row;

/** One line of the benchmark: independent noise for some keys, and how it is watched. */
record Load(String name, Settings settings, Form form, int keys, int variables)
    implements Serializable {
  /** Rows are slices of this, so that making them costs next to nothing. */
  private static final double[] NOISE =
      DoubleStream.generate(new SplittableRandom(1)::nextGaussian).limit(1 << 21).toArray();

  /** A detector that learns has its full size after so many rows. */
  private static final int GROWN_ROWS = 10_000;

  enum Form {
    ROWS,
    SAMPLES,
    WIDE
  }

  /** Returns the rounds that pass before timing starts. */
  int settlingRounds() {
    return settings.baseline() == BaselineSource.LEARN ? GROWN_ROWS : 2 * settings.batchSize();
  }

  /** One of several sources, which makes the rows of its share of the keys. */
  static final class Source {
    private final List<String> names;
    private final int[] numbers;
    private final List<String> keys;
    private final SplittableRandom random;
    private long rounds;

    Source(Load load, int share, int shares) {
      names = GeneratedRows.names(load.variables);
      numbers = IntStream.range(0, load.keys).filter(i -> i % shares == share).toArray();
      keys = Arrays.stream(numbers).mapToObj(i -> "key-" + i).toList();
      random = new SplittableRandom(share);
    }

    long rounds() {
      return rounds;
    }

    /** Makes the next row of each key, and returns their time. */
    Instant round(ObjIntConsumer<Row> rowAndKey) {
      Instant time = GeneratedRows.time(rounds++);
      for (int i = 0; i < numbers.length; i++) {
        int from = random.nextInt(NOISE.length - names.size());
        double[] values = Arrays.copyOfRange(NOISE, from, from + names.size());
        rowAndKey.accept(new Row(keys.get(i), time, names, values), numbers[i]);
      }
      return time;
    }
  }
}
