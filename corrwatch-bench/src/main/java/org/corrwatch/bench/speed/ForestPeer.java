package org.corrwatch.bench.speed;

import java.io.IOException;
import java.nio.file.Path;
import org.corrwatch.bench.incidents.CutForest;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.table.Table;
import org.corrwatch.io.table.TableOptions;
import org.corrwatch.io.table.Tables;

/** Scores and learns each row of a table with 30 random cut trees of 256 shingles of four rows. */
final class ForestPeer {

  private ForestPeer() {}

  /** Takes the table's file, and prints the largest score. */
  public static void main(String[] args) throws IOException {
    try (Table table = Tables.open(Path.of(args[0]), TableOptions.defaults(), Workers.single())) {
      CutForest forest = new CutForest(table.variables().size());
      double largest = 0;
      while (table.next()) {
        largest = Math.max(largest, forest.add(table.values()));
      }
      System.out.println(largest);
    }
  }
}
