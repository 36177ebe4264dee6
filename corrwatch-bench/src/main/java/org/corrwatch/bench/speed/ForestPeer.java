package org.corrwatch.bench.speed;

import com.amazon.randomcutforest.RandomCutForest;
import java.io.IOException;
import java.nio.file.Path;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.table.Table;
import org.corrwatch.io.table.TableOptions;
import org.corrwatch.io.table.Tables;

/** Scores and learns each row of a table with 30 random cut trees of 256 shingles of four rows. */
final class ForestPeer {
  private static final int SHINGLE = 4;

  private ForestPeer() {}

  /** Takes the table's file, and prints the largest score. */
  public static void main(String[] args) throws IOException {
    try (Table table = Tables.open(Path.of(args[0]), TableOptions.defaults(), Workers.single())) {
      RandomCutForest forest =
          RandomCutForest.builder()
              .dimensions(SHINGLE * table.variables().size())
              .shingleSize(SHINGLE)
              .internalShinglingEnabled(true)
              .numberOfTrees(30)
              .sampleSize(256)
              .randomSeed(1)
              .build();
      double largest = 0;
      while (table.next()) {
        float[] row = new float[table.values().length];
        for (int j = 0; j < row.length; j++) {
          row[j] = (float) table.values()[j];
        }
        largest = Math.max(largest, forest.getAnomalyScore(row));
        forest.update(row);
      }
      System.out.println(largest);
    }
  }
}
