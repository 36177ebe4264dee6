package org.corrwatch.bench.hindsight;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Scanner;

/** Has the Python package ruptures cut histories of returns, as peers.py describes. */
final class Ruptures {
  private Ruptures() {}

  /** Returns for each history the first row, from 1, of each part but the first. */
  static List<List<Integer>> cuts(List<double[][]> histories) throws IOException {
    Path peers = Path.of(System.getProperty("corrwatch.root", "."), "corrwatch-bench", "peers.py");
    Process python =
        new ProcessBuilder("python3", peers.toString(), "ruptures")
            .redirectError(Redirect.INHERIT)
            .start();
    try (var out = new DataOutputStream(new BufferedOutputStream(python.getOutputStream()))) {
      out.writeInt(histories.get(0).length);
      out.writeInt(histories.get(0)[0].length);
      for (double[][] history : histories) {
        for (double[] row : history) {
          for (double value : row) {
            out.writeDouble(value);
          }
        }
      }
    }
    try (BufferedReader in = python.inputReader(StandardCharsets.UTF_8)) {
      List<List<Integer>> cuts =
          in.lines()
              .map(line -> new Scanner(line).tokens().map(Integer::valueOf).toList())
              .toList();
      if (cuts.size() != histories.size()) {
        throw new IOException("python3 with the package ruptures is needed");
      }
      return cuts;
    }
  }
}
