package org.corrwatch.example;

import java.util.List;
import java.util.Random;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Finding;

/** Watches four invented sensors, two of which start to move together at row 801. */
public final class Example {
  private Example() {}

  public static void main(String[] args) {
    List<String> names = List.of("pressure", "flow", "level", "speed");
    double[][] rows = new double[1000][names.size()];
    Random random = new Random(1);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < names.size(); j++) {
        rows[i][j] = random.nextGaussian();
      }
      if (i >= 800) {
        rows[i][1] = 0.8 * rows[i][0] + 0.6 * rows[i][1];
      }
    }
    watch(names, rows);
  }

  private static void watch(List<String> names, double[][] rows) {
    // The part in the README starts here.
    Detector detector = Detector.builder(names).batchSize(10).arl(1000).build();
    for (double[] row : rows) {
      for (Event event : detector.add(row)) {
        if (event instanceof Finding finding) {
          System.out.println("Since row " + finding.onsetRow() + ": " + finding.variables());
        }
      }
    }
    // The part in the README ends here.
  }
}
