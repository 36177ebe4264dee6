package org.corrwatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Files of every released format version must open and go on. */
class StoredFormatsTest {
  static IntStream versions() {
    return IntStream.rangeClosed(1, 3);
  }

  /** Version 1 knew no departures, routines or coarser scales. */
  static IntStream laterVersions() {
    return versions().skip(1);
  }

  static Stream<Arguments> detectors() {
    return versions()
        .boxed()
        .flatMap(
            version ->
                EnumSet.range(StoredSample.TRAINING, StoredSample.WIDE).stream()
                    .map(it -> Arguments.of(version, it)));
  }

  private static byte[] bytes(int version, String file) throws IOException {
    try (InputStream in =
        StoredFormatsTest.class.getResourceAsStream("stored/v" + version + "/" + file)) {
      return in.readAllBytes();
    }
  }

  private static Baseline baseline(int version, String file) throws IOException {
    return Baseline.read(new ByteArrayInputStream(bytes(version, file)));
  }

  private static Detector restore(int version, StoredSample sample) throws IOException {
    return sample
        .builder(baseline(version, "six.baseline"))
        .restore(new ByteArrayInputStream(bytes(version, sample.file())));
  }

  private static List<Event> goOn(Detector detector, StoredSample sample) {
    Rows rows = sample.rows();
    return detector.addBatch(rows.part(sample.saved, rows.values.length));
  }

  private static List<String> sorted(Finding finding) {
    return finding.variables().stream().sorted().toList();
  }

  @ParameterizedTest
  @MethodSource("detectors")
  void aSavedDetectorGoesOn(int version, StoredSample sample) throws IOException {
    Detector detector = restore(version, sample);
    assertThat(detector.rows()).isEqualTo(sample.saved);
    boolean open = sample != StoredSample.TRAINING && sample != StoredSample.RELEARNED;
    assertThat(Rows.only(Event.Alarm.class, detector.openFindings()))
        .extracting(StoredFormatsTest::sorted)
        .isEqualTo(open ? List.of(List.of("x3", "x5")) : List.of());
    assertThat(detector.openIncidents()).hasSize(open ? 1 : 0);

    List<Event> events = goOn(detector, sample);

    assertThat(Rows.only(Event.Clear.class, events)).isEmpty();
    assertThat(detector.summary().alarms()).isEqualTo(2);
    Event.Alarm second =
        Rows.only(Event.Alarm.class, detector.openFindings())
            .get(Rows.only(Event.Alarm.class, detector.openFindings()).size() - 1);
    assertThat(second.alarm()).isEqualTo(2);
    assertThat(sorted(second)).containsExactly("x0", "x1");
    assertThat(second.onsetRow()).isBetween(581L, 621L);
  }

  @ParameterizedTest
  @MethodSource("detectors")
  void onceOpenedItIsSavedWholeEvenWithoutItsSettings(int version, StoredSample sample)
      throws IOException {
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    Detector.read(new ByteArrayInputStream(bytes(version, sample.file()))).save(saved);
    Detector again =
        sample
            .builder(baseline(version, "six.baseline"))
            .restore(new ByteArrayInputStream(saved.toByteArray()));

    assertThat(Rows.only(Event.Alarm.class, goOn(again, sample)))
        .isEqualTo(Rows.only(Event.Alarm.class, goOn(restore(version, sample), sample)));
  }

  @ParameterizedTest
  @MethodSource("detectors")
  void anOpenAlarmClearsWhenItIsMended(int version, StoredSample sample) throws IOException {
    Detector detector = restore(version, sample);
    int open = Rows.only(Event.Alarm.class, detector.openFindings()).size();
    Rows mended = new Rows(180, sample.rows().values[0].length, 5);

    assertThat(Rows.only(Event.Clear.class, detector.addBatch(mended.values))).hasSize(open);
  }

  @ParameterizedTest
  @MethodSource("laterVersions")
  void anOpenDepartureReturnsOnceWhenItsVariableDoes(int version) throws IOException {
    Detector detector = restore(version, StoredSample.DEPARTURE);
    assertThat(Rows.only(Departure.class, detector.openFindings()))
        .singleElement()
        .satisfies(it -> assertThat(it.variables()).startsWith("x2"));

    List<Event> events = goOn(detector, StoredSample.DEPARTURE);

    assertThat(Rows.only(Finding.class, events)).isEmpty();
    assertThat(Rows.only(Return.class, events))
        .singleElement()
        .satisfies(it -> assertThat(it.row()).isGreaterThan(900));
  }

  @ParameterizedTest
  @MethodSource("laterVersions")
  void aRoutineStaysQuietButForAVisitOutOfTurn(int version) throws IOException {
    Detector detector = restore(version, StoredSample.ROUTINE);

    assertThat(Rows.only(Event.Alarm.class, goOn(detector, StoredSample.ROUTINE)))
        .singleElement()
        .satisfies(alarm -> assertThat(alarm.row()).isGreaterThan(3800));
  }

  @Test
  void aJobThatVersion2KnewIsStillKnown() throws IOException {
    Detector detector = restore(2, StoredSample.JOB);

    assertThat(detector.status().learned())
        .singleElement()
        .asString()
        .contains("x2", "every 2500 rows");
    assertThat(Rows.only(Departure.class, goOn(detector, StoredSample.JOB))).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("laterVersions")
  void aCoarserScaleGoesOn(int version) throws IOException {
    Detector detector = restore(version, StoredSample.SLOW);

    assertThat(Rows.only(Event.Alarm.class, goOn(detector, StoredSample.SLOW)))
        .singleElement()
        .satisfies(alarm -> assertThat(alarm.scaleRows()).isGreaterThan(1))
        .satisfies(alarm -> assertThat(alarm.row()).isGreaterThan(2400));
  }

  @ParameterizedTest
  @MethodSource("versions")
  void aBaselineFindsTheChanges(int version) throws IOException {
    Baseline baseline = baseline(version, "six.baseline");
    Rows rows = StoredSample.FITTED.rows();

    assertThat(baseline.variables()).isEqualTo(Rows.names(6));
    assertThat(baseline.rows()).isEqualTo(300);
    assertThat(baseline.constantVariables()).isEmpty();
    assertThat(Rows.only(Event.Alarm.class, rows.through(rows.quiet().baseline(baseline))))
        .extracting(Event.Alarm::onsetRow)
        .containsExactly(301L, 601L);
  }

  @ParameterizedTest
  @MethodSource("versions")
  void aBaselineForHubsFindsAHubAndNoLonePair(int version) throws IOException {
    Rows hub =
        new Rows(800, 6, 2)
            .link(3, 5, 0.9, 100, 800)
            .link(0, 1, 0.9, 500, 800)
            .link(0, 2, 0.9, 500, 800);
    Detector.Builder builder = hub.quiet().k(2).baseline(baseline(version, "hubs.baseline"));

    assertThat(Rows.only(Event.Alarm.class, hub.through(builder)))
        .extracting(Event.Alarm::onsetRow)
        .containsExactly(501L);
  }

  @ParameterizedTest
  @MethodSource("versions")
  void aStateKnowsItsBaselineEvenOnceThatIsWrittenAgainAndNoOther(int version) throws IOException {
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    baseline(version, "six.baseline").write(written);
    Baseline same = Baseline.read(new ByteArrayInputStream(written.toByteArray()));
    Baseline other = baseline(version % 2 + 1, "six.baseline");
    byte[] state = bytes(version, StoredSample.FITTED.file());

    assertThat(StoredSample.FITTED.builder(same).restore(new ByteArrayInputStream(state)).rows())
        .isEqualTo(455);
    assertThatThrownBy(
            () -> StoredSample.FITTED.builder(other).restore(new ByteArrayInputStream(state)))
        .isInstanceOf(StoredDataException.class)
        .hasMessageContaining("checksum");
  }

  /** The checksums catch accidents. This is for a document that some program got wrong. */
  @Test
  void aFalseNumberUnderARightChecksumOpensOrIsRefused() throws IOException {
    Random random = new Random(1);
    int refused = 0;
    for (Arguments stored : detectors().toList()) {
      StoredSample sample = (StoredSample) stored.get()[1];
      byte[] good = bytes((int) stored.get()[0], sample.file());
      for (int trial = 0; trial < (sample == StoredSample.WIDE ? 0 : 20); trial++) {
        try {
          Detector.read(new ByteArrayInputStream(falsified(good, random)));
        } catch (StoredDataException e) {
          refused++;
        }
      }
    }
    assertThat(refused).isGreaterThan(20);
  }

  /** Makes a huge number of a small one, and mends the checksums. */
  private static byte[] falsified(byte[] good, Random random) {
    ByteBuffer bytes = ByteBuffer.wrap(good.clone());
    int target = random.nextInt(good.length);
    CRC32C checksum = new CRC32C();
    boolean done = false;
    for (int chunk = 8; chunk < good.length; chunk += bytes.getInt(chunk) + 8) {
      int end = chunk + 4 + bytes.getInt(chunk);
      for (int at = Math.max(chunk + 4, target); at + 4 <= end && !done; at++) {
        done = bytes.getInt(at) > 0 && bytes.getInt(at) < 100;
        bytes.putInt(at, done ? Integer.MAX_VALUE - 9 : bytes.getInt(at));
      }
      checksum.update(bytes.array(), chunk + 4, end - chunk - 4);
      bytes.putInt(end, (int) checksum.getValue());
    }
    return bytes.array();
  }
}
