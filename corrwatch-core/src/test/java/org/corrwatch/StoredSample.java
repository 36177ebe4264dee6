package org.corrwatch;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Locale;

/**
 * The detectors that are stored as test resources, each by the release that first wrote its format
 * version. Their rows are generated. {@link #main} writes those of the current version.
 */
enum StoredSample {
  TRAINING(125),
  SCAN_LEARNED(455),
  SCAN_INDEPENDENT(455),
  GLR_LEARNED(455),
  GLR_INDEPENDENT(455),
  CUSUM(455),
  SR(455),
  /** Against the baseline that is stored beside it. */
  FITTED(455),
  /** Independent variables, after their first change was relearned. */
  RELEARNED(555),
  /** Too many variables for every pair to be followed. */
  WIDE(455),
  /** x2 reads high from row 701 to row 900. */
  DEPARTURE(805),
  /** x2 reads high for 20 rows in every 2500, and that has become a routine. */
  JOB(18_005),
  /** x0 and x1 are linked for 100 rows in every 600, and that has become a routine. */
  ROUTINE(2505),
  /** x0 and x1 share a slow part, which only means of rows show, until row 2400. */
  SLOW(2005);

  /** The rows that it had taken. */
  final int saved;

  StoredSample(int saved) {
    this.saved = saved;
  }

  /** Unless it says otherwise, x3 and x5 are linked from row 301, and x0 and x1 from row 601. */
  Rows rows() {
    return switch (this) {
      case DEPARTURE -> new Rows(1200, 6, 1).block(6, 0.9, 0, 1200).map(700, 900, x -> x + 5, 2);
      case JOB -> {
        Rows rows = new Rows(22_900, 3, 1).block(3, 0.9, 0, 22_900);
        for (int from = 400; from < 22_900; from += 2500) {
          rows.map(from, from + 20, x -> x + 10, 2);
        }
        yield rows;
      }
      case ROUTINE -> {
        Rows rows = new Rows(4200, 6, 1);
        for (int from : new int[] {400, 1000, 1600, 2200, 2800, 3400, 3800}) {
          rows.link(0, 1, 0.95, from, from + 100);
        }
        yield rows;
      }
      case SLOW -> {
        Rows rows = new Rows(3200, 4, 1);
        double[] walks = new double[2];
        for (int t = 0; t < 3200; t++) {
          double step = 0.5 * rows.random.nextGaussian();
          walks[0] += step;
          walks[1] += t < 2400 ? step : 0.5 * rows.random.nextGaussian();
          rows.values[t][0] += walks[0];
          rows.values[t][1] += walks[1];
        }
        yield rows;
      }
      default ->
          new Rows(800, this == WIDE ? 66 : 6, 1)
              .link(3, 5, 0.995, 300, 800)
              .link(0, 1, 0.995, 600, 800);
    };
  }

  Detector.Builder builder(Baseline fitted) {
    Detector.Builder builder = rows().quiet().arl(1e4).j1(6).trainingRows(250);
    return switch (this) {
      case SCAN_INDEPENDENT -> builder.independent();
      case GLR_LEARNED -> builder.method(Method.GLR);
      case GLR_INDEPENDENT -> builder.method(Method.GLR).independent();
      case CUSUM -> builder.method(Method.CUSUM).independent();
      case SR -> builder.method(Method.SR).independent();
      case FITTED -> builder.baseline(fitted);
      case JOB -> builder.arl(1000);
      case RELEARNED -> builder.independent().relearnAfter(20);
      case WIDE, ROUTINE, SLOW -> builder.departures(false).excursions(false);
      default -> builder;
    };
  }

  String file() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-') + ".state";
  }

  /** Writes into a folder the files that it does not hold yet, and never changes one. */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    Rows six = TRAINING.rows();
    for (String name : new String[] {"six.baseline", "hubs.baseline"}) {
      Baseline.Fitter fitter = six.quiet().k(name.startsWith("hubs") ? 2 : 1).fitter();
      Arrays.stream(six.part(0, 300)).forEach(fitter::add);
      try (OutputStream out = create(folder.resolve(name))) {
        fitter.fit().write(out);
      }
    }
    for (StoredSample sample : values()) {
      try (InputStream baseline = Files.newInputStream(folder.resolve("six.baseline"));
          OutputStream out = create(folder.resolve(sample.file()))) {
        Detector detector = sample.builder(Baseline.read(baseline)).build();
        detector.addBatch(sample.rows().part(0, sample.saved));
        detector.save(out);
      }
    }
  }

  private static OutputStream create(Path file) throws IOException {
    return Files.exists(file)
        ? OutputStream.nullOutputStream()
        : Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
  }
}
