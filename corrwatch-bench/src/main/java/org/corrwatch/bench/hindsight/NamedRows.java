package org.corrwatch.bench.hindsight;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.table.Table;
import org.corrwatch.io.table.TableOptions;
import org.corrwatch.io.table.Tables;
import org.corrwatch.past.Past;

/** A table in memory, read or generated. */
@SuppressWarnings("ArrayRecordComponent") // never compared
record NamedRows(List<String> names, double[][] rows) {
  static NamedRows read(Path file) throws IOException {
    try (Table table = Tables.open(file, TableOptions.defaults(), Workers.single())) {
      List<double[]> rows = new ArrayList<>();
      while (table.next()) {
        rows.add(table.values().clone());
      }
      return new NamedRows(table.variables(), rows.toArray(double[][]::new));
    }
  }

  /** Returns unit noise that correlates at r within groups, which are given by row and variable. */
  static NamedRows grouped(Random random, int length, int p, double r, IntBinaryOperator group) {
    double[][] rows = new double[length][p];
    double[] shared = new double[p];
    for (int t = 0; t < length; t++) {
      Arrays.setAll(shared, j -> Math.sqrt(r) * random.nextGaussian());
      for (int j = 0; j < p; j++) {
        rows[t][j] = shared[group.applyAsInt(t, j)] + Math.sqrt(1 - r) * random.nextGaussian();
      }
    }
    return new NamedRows(IntStream.range(0, p).mapToObj(j -> "x" + j).toList(), rows);
  }

  Past past() {
    return Past.of(names, rows);
  }
}
