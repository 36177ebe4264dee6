package org.corrwatch.bench.speed;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded batches: a number of sources, copied across the variables with more or less noise. */
public enum Data {
  INDEPENDENT("independent normal", 0, 1),
  FACTOR("one common factor, r = 0.99", 1, 0.1),
  TIGHT_FACTOR("one common factor, r = 1 − 10⁻¹⁰", 1, 1e-5),
  CLUSTERS("20 clusters, r = 0.9999", 20, 0.01),
  COPIES("copies of 20 variables", 20, 0),
  BINARY("values 0 and 1", 0, 1),
  GROUPS("groups of five, r = 0.6", 1, 0.82);

  final String description;
  private final int sources;
  private final double noise;

  Data(String description, int sources, double noise) {
    this.description = description;
    this.sources = sources;
    this.noise = noise;
  }

  double[][] batch(int n, int p, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rows = new double[n][p];
    for (double[] row : rows) {
      double[] source = new double[Math.max(1, this == GROUPS ? p / 5 : sources)];
      Arrays.setAll(source, i -> sources == 0 ? 0 : random.nextGaussian());
      Arrays.setAll(
          row,
          j ->
              this == BINARY
                  ? random.nextInt(2)
                  : source[j % source.length] + noise * random.nextGaussian());
    }
    return rows;
  }

  /** Writes the batches of seeds 0, 1, ... as float32. */
  Path writeNpy(Path file, int n, int p, int batches) throws IOException {
    String shape =
        "{'descr': '<f4', 'fortran_order': False, 'shape': (" + n * batches + ", " + p + ")}";
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, 118, 0});
      out.write((shape + " ".repeat(117 - shape.length()) + "\n").getBytes(US_ASCII));
      ByteBuffer bytes = ByteBuffer.allocate(4 * n * p).order(ByteOrder.LITTLE_ENDIAN);
      for (int seed = 0; seed < batches; seed++) {
        bytes.clear();
        for (double[] row : batch(n, p, seed)) {
          Arrays.stream(row).forEach(value -> bytes.putFloat((float) value));
        }
        out.write(bytes.array());
      }
    }
    return file;
  }

  /** Writes rows with seven or eight digits. */
  Path writeCsv(Path file, int rows, int p) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(IntStream.range(0, p).mapToObj(j -> "x" + j).collect(Collectors.joining(",")));
      for (int seed = 0; seed < rows; seed++) {
        char separator = '\n';
        for (double value : batch(1, p, seed)[0]) {
          out.append(separator).write(Float.toString((float) value));
          separator = ',';
        }
      }
      out.write('\n');
    }
    return file;
  }
}
