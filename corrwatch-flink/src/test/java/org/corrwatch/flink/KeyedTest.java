package org.corrwatch.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.corrwatch.flink.GeneratedRows.time;
import static org.corrwatch.flink.Rejected.Reason.LATE;
import static org.corrwatch.flink.Rejected.Reason.MALFORMED;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.corrwatch.Baseline;
import org.corrwatch.Departure;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Excursion;
import org.corrwatch.Incident;
import org.corrwatch.Method;
import org.corrwatch.Pause;
import org.corrwatch.Return;
import org.corrwatch.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyedTest {
  private static final List<String> KEYS = List.of("a", "b", "c", "d", "e");

  private static Detector.Builder scan() {
    return Detector.builder().trainingRows(200).trace(true);
  }

  private static Detector.Builder paper() {
    return Detector.builder().method(Method.GLR).independent().trace(true);
  }

  private static FlinkDetector flink(Detector.Builder builder) {
    return FlinkDetector.of(builder.settings()).trace(true);
  }

  @ParameterizedTest
  @CsvSource({"hashmap, rocksdb", "rocksdb, hashmap"})
  void savepointsRestoreAtAnotherParallelismAndOnAnotherBackend(String one, String other)
      throws Exception {
    List<Row> rows = GeneratedRows.streams(KEYS, 6, 403, 300);
    List<Sample> samples = GeneratedRows.samples(rows);
    int inFirstBatch = 7 * 30 + 11;
    int afterAlarm = 354 * 30 + 7;
    OperatorRun run = new OperatorRun(flink(scan())::keyed);

    String first = run.with("state.backend.type", one).suspend(2, samples.subList(0, inFirstBatch));
    String second =
        run.with("state.backend.type", other)
            .from(first)
            .suspend(1, samples.subList(inFirstBatch, afterAlarm));
    run.with("state.backend.type", one)
        .from(second)
        .finish(3, samples.subList(afterAlarm, samples.size()));

    assertThat(run.events()).isEqualTo(OperatorRun.library(scan(), rows));
    assertThat(run.events("a", Event.Alarm.class)).isNotEmpty();
    assertThat(run.rejected()).isEmpty();
  }

  @Test
  void savepointWithOtherSettingsIsRefusedBeforeAnyRecord() throws Exception {
    String savepoint =
        new OperatorRun(flink(paper())::keyed).suspend(1, GeneratedRows.rows("a", 4, 25, 25));

    OperatorRun other = new OperatorRun(flink(paper().batchSize(12))::keyed).from(savepoint);

    assertThatThrownBy(() -> other.finish(1, List.of()))
        .hasStackTraceContaining("cannot restore the state of key a")
        .rootCause()
        .hasMessageContaining("batch");
  }

  @Test
  void everyKeyIsCheckedAndNotOnlyOneThatHasNoDetectorYet() throws Exception {
    List<Row> rows = new ArrayList<>(GeneratedRows.rows("begun", 4, 25, 25));
    IntStream.range(0, 200).forEach(i -> rows.addAll(GeneratedRows.rows("new" + i, 4, 1, 1)));
    String savepoint = new OperatorRun(flink(paper())::keyed).suspend(1, rows);

    OperatorRun other = new OperatorRun(flink(paper().k(2))::keyed).from(savepoint);

    assertThatThrownBy(() -> other.suspend(1, List.of()))
        .hasStackTraceContaining("cannot restore the state of key begun");
  }

  @Test
  void forStRestoresANativeSavepointAtAnotherParallelism() throws Exception {
    List<Row> rows = GeneratedRows.streams(KEYS, 6, 403, 300);
    OperatorRun run = new OperatorRun(flink(scan())::keyed).with("state.backend.type", "forst");

    run.from(run.suspend(2, rows.subList(0, 1234))).finish(1, rows.subList(1234, rows.size()));

    assertThat(run.events()).isEqualTo(OperatorRun.library(scan(), rows));
  }

  @Test
  void findingsAreThoseOfTheLibrary() throws Exception {
    List<Row> rows = GeneratedRows.leak("a", 1200, 700, 860);
    Detector library = Detector.builder(rows.get(0).variables()).build();
    List<Event> expected = new ArrayList<>();
    rows.forEach(row -> expected.addAll(library.add(row.time(), row.values())));
    expected.add(library.summary());
    OperatorRun run = new OperatorRun(FlinkDetector.of(library.settings())::keyed);

    run.from(run.suspend(1, rows.subList(0, 885))).finish(2, rows.subList(885, rows.size()));

    assertThat(run.events().get("a"))
        .isEqualTo(expected)
        .hasAtLeastOneElementOfType(Event.Alarm.class)
        .hasAtLeastOneElementOfType(Departure.class)
        .hasAtLeastOneElementOfType(Return.class)
        .hasAtLeastOneElementOfType(Incident.class);
  }

  @Test
  void excursionsComeAsInTheLibraryUnlessTheSettingsTurnThemOff() throws Exception {
    List<Row> rows = GeneratedRows.leak("a", 800, 800, 800);
    rows.subList(700, 760)
        .replaceAll(
            row -> {
              double[] values = row.values().clone();
              values[4] += 100;
              return new Row(row.key(), row.time(), row.variables(), values);
            });
    for (boolean on : new boolean[] {true, false}) {
      Detector.Builder builder = Detector.builder().excursions(on).adapt(on);
      OperatorRun run =
          new OperatorRun(FlinkDetector.of(builder.settings())::keyed).finish(1, rows);

      assertThat(run.events()).isEqualTo(OperatorRun.library(builder, rows));
      assertThat(run.events("a", Excursion.class)).hasSize(on ? 1 : 0);
    }
  }

  @Test
  void marksAndPausesDoWhatTheyDoInTheLibraryAndSurviveASavepoint() throws Exception {
    List<Row> rows = GeneratedRows.leak("a", 1000, 700, 860);
    Pause pause = Pause.of(850, 950, rows.get(0).variables().get(0));
    Detector library = Detector.builder(rows.get(0).variables()).build();
    List<Event> expected = new ArrayList<>();
    rows.subList(0, 800).forEach(row -> expected.addAll(library.add(row.time(), row.values())));
    library.mark(1, Verdict.NORMAL);
    library.pause(pause);
    rows.subList(800, 1000).forEach(row -> expected.addAll(library.add(row.time(), row.values())));
    expected.add(library.summary());
    List<Reading> first = new ArrayList<>(rows.subList(0, 800));
    first.addAll(
        List.of(
            Control.mark("a", 1, Verdict.NORMAL),
            Control.pause("a", pause),
            Control.mark("a", 99, Verdict.FAULT),
            Control.mark("b", 1, Verdict.FAULT)));
    OperatorRun run = new OperatorRun(FlinkDetector.of(library.settings())::keyed);

    run.from(run.suspend(1, first)).finish(2, rows.subList(800, 1000));

    assertThat(run.events().get("a"))
        .filteredOn(event -> !"control".equals(event.fields().get("kind")))
        .isEqualTo(expected);
    assertThat(run.events("a", Event.Notice.class))
        .extracting(Event.Notice::message)
        .contains("Incident 1 is marked as normal.", "Pause 1 is set.");
    assertThat(run.events("a", Incident.class))
        .anyMatch(it -> it.status() == Incident.Status.OVER && it.row() <= 810);
    assertThat(run.rejected()).extracting(Rejected::key).containsExactly("a", "b");
  }

  @Test
  void rowsOfAUnionKeepTheirOrderWhateverTheParallelismOfItsParts() throws Exception {
    List<Row> rows = GeneratedRows.rows("a", 4, 500, 500);
    OperatorRun run =
        new OperatorRun(
            all -> flink(paper()).keyed(all.filter(reading -> false).uid("none").union(all)));

    assertThat(run.finish(3, rows).events()).isEqualTo(OperatorRun.library(paper(), rows));
  }

  @Test
  void rowsOfASilentStreamCloseOnceItsLatenessHasPassedOnTheWallClock() throws Exception {
    List<Reading> input =
        new ArrayList<>(GeneratedRows.samples(GeneratedRows.rows("a", 4, 10, 10)));
    input.add(new Sample("later", "s0", time(60), 0));
    OperatorRun run = new OperatorRun(flink(paper()).lateness(Duration.ofMillis(500))::keyed);

    run.until(input, () -> !run.events("a", Event.Batch.class).isEmpty());

    assertThat(run.rejected()).isEmpty();
  }

  @Test
  void oneFittedBaselineServesEveryKey() throws Exception {
    var fitter = Detector.builder(GeneratedRows.names(6)).fitter();
    GeneratedRows.rows("normal", 6, 300, 300).forEach(row -> fitter.add(row.values()));
    Baseline baseline = fitter.fit();
    Detector.Builder builder = Detector.builder().baseline(baseline);
    List<Row> rows = GeneratedRows.streams(KEYS, 6, 100, 30);

    OperatorRun run = new OperatorRun(FlinkDetector.of(builder.settings(), baseline)::keyed);
    run.from(run.suspend(2, rows.subList(0, 120))).finish(1, rows.subList(120, rows.size()));

    assertThat(run.events()).isEqualTo(OperatorRun.library(builder, rows));
    assertThat(run.events("a", Event.Alarm.class)).isNotEmpty();
  }

  @Test
  void lateAndMalformedRecordsAreSetAsideAndChangeNothing() throws Exception {
    List<Row> rows = GeneratedRows.rows("a", 4, 60, 60);
    List<Reading> input = new ArrayList<>(rows);
    input.addAll(
        31,
        List.of(
            rows.get(30),
            rows.get(5),
            new Sample("a", "s0", time(30), 1),
            new Sample("b", "s0", time(2), 1),
            new Row("a", time(31), GeneratedRows.names(4), new double[3]),
            new Row("a", time(31), List.of("new", "new"), new double[2]),
            new Row("a", time(31), GeneratedRows.names(9), new double[9]),
            new Row("a", Instant.MAX, GeneratedRows.names(4), new double[4]),
            new Row("lonely", time(31), List.of("s0"), new double[1])));

    OperatorRun run = new OperatorRun(flink(paper()).maxVariables(8)::keyed).finish(1, input);

    assertThat(run.events()).isEqualTo(OperatorRun.library(paper(), rows));
    assertThat(run.rejected())
        .extracting(Rejected::key, Rejected::reason)
        .containsExactlyInAnyOrder(
            tuple("a", LATE),
            tuple("a", LATE),
            tuple("a", LATE),
            tuple("b", LATE),
            tuple("a", MALFORMED),
            tuple("a", MALFORMED),
            tuple("a", MALFORMED),
            tuple("a", MALFORMED),
            tuple("lonely", MALFORMED));
  }

  @Test
  void variablesAreMatchedByNameAndMayJoinDuringTheFirstBatch() throws Exception {
    List<Row> rows = GeneratedRows.rows("a", 4, 40, 40);
    List<Row> input = new ArrayList<>();
    for (Row row : rows) {
      double[] v = row.values();
      if (input.isEmpty()) {
        input.add(new Row("a", row.time(), GeneratedRows.names(2), new double[] {v[0], v[1]}));
        v[2] = Double.NaN;
        v[3] = Double.NaN;
      } else {
        input.add(
            new Row(
                "a",
                row.time(),
                List.of("s2", "s0", "s3", "s1"),
                new double[] {v[2], v[0], v[3], v[1]}));
      }
    }

    assertThat(new OperatorRun(flink(paper())::keyed).finish(1, input).events())
        .isEqualTo(OperatorRun.library(paper(), rows));
  }

  @Test
  void seriesThatHaveGoneMakeRoomForNewOnes() throws Exception {
    // The last series has a new name every 500 rows: eight names in all, against a limit of six.
    List<Sample> input =
        GeneratedRows.samples(GeneratedRows.rows("a", 3, 3000, 3000)).stream()
            .map(
                sample -> {
                  long era = Duration.between(time(0), sample.time()).toMinutes() / 500;
                  String series = sample.series().equals("s2") ? "pod-" + era : sample.series();
                  return new Sample("a", series, sample.time(), sample.value());
                })
            .toList();
    OperatorRun run = new OperatorRun(flink(scan().batchSize(4).arl(1e6)).maxVariables(6)::keyed);

    run.from(run.suspend(1, input.subList(0, 3500))).finish(1, input.subList(3500, input.size()));

    assertThat(run.rejected()).isEmpty();
    assertThat(run.events("a", Event.Notice.class))
        .asString()
        .contains("No longer in the input: pod-0", "watched from here: pod-5");
  }

  @Test
  void samplesOfOneStepAreAveraged() throws Exception {
    List<Row> rows =
        GeneratedRows.rows("a", 4, 40, 40).stream()
            .map(row -> new Row("a", row.time().plusSeconds(20), row.variables(), row.values()))
            .toList();
    List<Sample> input = new ArrayList<>();
    for (Sample sample : GeneratedRows.samples(rows)) {
      Collections.addAll(
          input,
          new Sample("a", sample.series(), sample.time().plusMillis(59_999), 2 * sample.value()),
          new Sample("a", sample.series(), sample.time().plusSeconds(7), Double.NaN),
          new Sample("a", sample.series(), sample.time(), 0));
    }

    OperatorRun run =
        new OperatorRun(flink(paper()).step(Duration.ofMinutes(1), Duration.ofSeconds(20))::keyed)
            .finish(1, input);

    assertThat(run.events()).isEqualTo(OperatorRun.library(paper(), rows));
  }

  @Test
  void idleKeyExpiresAndStartsAfreshWhileBusyOneStays() throws Exception {
    List<Row> input =
        GeneratedRows.streams(List.of("busy", "idle"), 4, 100, 100).stream()
            .filter(
                row ->
                    row.key().equals("busy")
                        || row.time().isBefore(time(25))
                        || !row.time().isBefore(time(70)))
            .toList();
    OperatorRun run = new OperatorRun(flink(paper()).expireAfter(Duration.ofMinutes(20))::keyed);

    run.from(run.suspend(1, input.subList(0, 60))).finish(2, input.subList(60, input.size()));

    assertThat(run.events("busy", Event.Summary.class))
        .extracting(Event.Summary::rows)
        .containsExactly(100L);
    assertThat(run.events("idle", Event.Summary.class))
        .extracting(Event.Summary::rows)
        .containsExactly(25L, 30L);
    assertThat(run.events("idle", Event.Notice.class))
        .singleElement()
        .asString()
        .contains("Nothing came for 20m");
  }
}
