package org.corrwatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files of every released format version must open and go on. They hold generated rows, and {@link
 * #main} writes those of the current version; never write an existing one again.
 */
class StoredFormatsTest {
  /** x3 and x5 are linked from row 301, and x0 and x1 from row 601. */
  private static final Rows ROWS =
      new Rows(800, 6, 1).link(3, 5, 0.995, 300, 800).link(0, 1, 0.995, 600, 800);

  enum Saved {
    TRAINING(Method.SCAN, false, 125),
    SCAN_LEARNED(Method.SCAN, false, 455),
    SCAN_INDEPENDENT(Method.SCAN, true, 455),
    GLR_LEARNED(Method.GLR, false, 455),
    GLR_INDEPENDENT(Method.GLR, true, 455),
    CUSUM(Method.CUSUM, true, 455),
    SR(Method.SR, true, 455);

    private final Method method;
    private final boolean independent;
    private final int rows;

    Saved(Method method, boolean independent, int rows) {
      this.method = method;
      this.independent = independent;
      this.rows = rows;
    }

    Detector.Builder builder() {
      Detector.Builder builder = ROWS.quiet().arl(1e4).method(method).j1(6).trainingRows(250);
      return independent ? builder.independent() : builder;
    }

    String file() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-') + ".state";
    }
  }

  private static InputStream open(int version, String file) {
    return StoredFormatsTest.class.getResourceAsStream("stored/v" + version + "/" + file);
  }

  static Stream<Arguments> detectors() {
    return Stream.of(1, 2)
        .flatMap(version -> Arrays.stream(Saved.values()).map(it -> Arguments.of(version, it)));
  }

  @ParameterizedTest
  @MethodSource("detectors")
  void aSavedDetectorGoesOn(int version, Saved saved) throws IOException {
    try (InputStream in = open(version, saved.file())) {
      Detector detector = saved.builder().restore(in);
      assertThat(detector.rows()).isEqualTo(saved.rows);
      assertThat(detector.activeAlarms()).hasSize(saved == Saved.TRAINING ? 0 : 1);

      detector.addBatch(ROWS.part(saved.rows, 800));
      assertThat(detector.activeAlarms())
          .extracting(alarm -> alarm.variables().stream().sorted().toList())
          .containsExactly(List.of("x3", "x5"), List.of("x0", "x1"));
    }
  }

  @Test
  void aDetectorOfVersion1AcceptsItsChangeAndStillSees() throws IOException {
    Rows later = new Rows(2000, 6, 3).link(3, 5, 0.995, 0, 2000).link(0, 1, 0.9, 1800, 2000);
    try (InputStream in = open(1, Saved.SCAN_LEARNED.file())) {
      List<Event> events = Saved.SCAN_LEARNED.builder().restore(in).addBatch(later.values);
      assertThat(Rows.only(Event.Alarm.class, events))
          .singleElement()
          .satisfies(alarm -> assertThat(alarm.alarm()).isEqualTo(2))
          .satisfies(alarm -> assertThat(alarm.variables()).containsExactlyInAnyOrder("x0", "x1"));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aBaselineFindsTheChanges(int version) throws IOException {
    try (InputStream in = open(version, "six.baseline")) {
      Baseline baseline = Baseline.read(in);
      assertThat(baseline.variables()).isEqualTo(Rows.names(6));
      assertThat(baseline.rows()).isEqualTo(300);
      assertThat(Rows.only(Event.Alarm.class, ROWS.through(ROWS.quiet().baseline(baseline))))
          .extracting(Event.Alarm::onsetRow)
          .containsExactly(301L, 601L);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aBaselineForHubsFindsAHubAndNoLonePair(int version) throws IOException {
    Rows hub =
        new Rows(800, 6, 2)
            .link(3, 5, 0.9, 100, 800)
            .link(0, 1, 0.9, 500, 800)
            .link(0, 2, 0.9, 500, 800);
    try (InputStream in = open(version, "hubs.baseline")) {
      assertThat(
              Rows.only(
                  Event.Alarm.class, hub.through(hub.quiet().k(2).baseline(Baseline.read(in)))))
          .extracting(Event.Alarm::onsetRow)
          .containsExactly(501L);
    }
  }

  /** Writes the files into a folder that does not hold them yet. */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    for (Saved saved : Saved.values()) {
      Detector detector = saved.builder().build();
      detector.addBatch(ROWS.part(0, saved.rows));
      try (OutputStream out =
          Files.newOutputStream(folder.resolve(saved.file()), StandardOpenOption.CREATE_NEW)) {
        detector.save(out);
      }
    }
    write(ROWS.quiet().fitter(), folder.resolve("six.baseline"));
    write(ROWS.quiet().k(2).fitter(), folder.resolve("hubs.baseline"));
  }

  private static void write(Baseline.Fitter fitter, Path file) throws IOException {
    Arrays.stream(ROWS.part(0, 300)).forEach(fitter::add);
    try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
      fitter.fit().write(out);
    }
  }
}
