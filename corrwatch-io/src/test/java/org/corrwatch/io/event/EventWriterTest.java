package org.corrwatch.io.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.corrwatch.Coverage;
import org.corrwatch.Departure;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Excursion;
import org.corrwatch.Incident;
import org.corrwatch.Return;
import org.corrwatch.Settings;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.internal.text.Commands;
import org.junit.jupiter.api.Test;

class EventWriterTest {
  private static final Instant NOON = Instant.parse("2024-05-01T12:00:00Z");
  private static final Settings SETTINGS = Detector.builder().settings();
  private static final String HOSTILE = "=cmd|\"x\",\u001b[2J\n;@y";

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  @Test
  void jsonHasTheDocumentedFields() throws IOException {
    write(
        EventWriter.jsonLines(out, TimeStyle.UTC),
        new Event.Start(
            500,
            NOON,
            SETTINGS,
            7.5,
            "full",
            List.of("a", "b"),
            List.of(new Event.LeftOut("c", "constant"))),
        new Event.Batch(51, 510, null, 0.5, 2e-300, 0, List.of("a", "b")),
        alarm("a"),
        new Event.Clear(1, 700, NOON),
        new Event.Relearn(1, 800, null),
        new Event.Notice(3, null, "input", "Hello."),
        new Event.Summary(
            Double.POSITIVE_INFINITY, 900, 0, 3, 0, 90, 1, 0, 0, 0, List.of(), false, "scalar"));

    assertThat(out.toString(UTF_8))
        .isEqualTo(
            """
            {"type":"start","row":500,"time":"2024-05-01T12:00:00Z","threshold":7.5,"form":"full",\
            "variables":["a","b"],"left_out":[{"variable":"c","reason":"constant"}],\
            "batch_size":10,"k":1,"arl":1000.0,"method":"scan","baseline":"learn",\
            "after_alarm":"hold","relearn_after":50,"adapt":true,"departures":true,\
            "excursions":true,"train":500}
            {"type":"batch","batch":51,"row":510,"v":0.5,"y":2.0E-300,"statistic":0.0,\
            "variables":["a","b"]}
            {"type":"alarm","alarm":1,"row":630,"time":"2024-05-01T12:00:00Z","onset_row":601,\
            "onset_time":"2024-05-01T09:35:00Z","variables":["a","b"],\
            "pairs":[{"a":"a","b":"b","before":-0.001,"after":0.85,"normal_low":-0.001,\
            "normal_high":-0.001}],"broad":false,"statistic":9.5,"scale_rows":1,"incident":1}
            {"type":"clear","alarm":1,"row":700,"time":"2024-05-01T12:00:00Z"}
            {"type":"relearn","alarm":1,"row":800}
            {"type":"notice","row":3,"kind":"input","message":"Hello."}
            {"type":"summary","threshold":null,"rows":900,"skipped":0,"variables":3,"unwatched":0,\
            "batches":90,"alarms":1,"departures":0,"excursions":0,"incidents":0,"open":[],\
            "training":false,"kernel":"scalar"}
            """);
  }

  @Test
  void jsonKeepsAnyNameOnOneLine() throws IOException {
    write(EventWriter.jsonLines(out, null), alarm(HOSTILE));

    JsonNode alarm = new ObjectMapper().readTree(out.toByteArray());
    assertThat(out.toString(UTF_8)).hasLineCount(1);
    assertThat(alarm.at("/pairs/0/a").asText()).isEqualTo(HOSTILE);
  }

  @Test
  void csvKeepsNamesFromActingAsFormulas() throws IOException {
    write(
        EventWriter.csv(out, null, true),
        alarm(HOSTILE),
        new Event.Notice(1, null, "input", " -2+3 is stuck"));

    try (CsvReader<NamedCsvRecord> csv =
        CsvReader.builder().ofNamedCsvRecord(out.toString(UTF_8))) {
      List<NamedCsvRecord> records = csv.stream().toList();
      assertThat(records.get(0).getField("a")).isEqualTo("'=cmd|\"x\",\\u001b[2J\\n;'@y");
      assertThat(records.get(0).getField("before")).isEqualTo("-0.001");
      assertThat(records.get(1).getField("message")).isEqualTo("' -2+3 is stuck");
    }
  }

  @Test
  void textSaysWhenWhichAndHowMuch() throws IOException {
    write(
        text(new TimeStyle(false, ZoneOffset.ofHours(-5))),
        alarm("a"),
        incident(1, Incident.Status.OPEN, 9, "a"));

    assertThat(out.toString(UTF_8))
        .isEqualTo(
            """

            INCIDENT 1 (high) at 2024-05-01 07:00 -05:00 (row 630)
              Alarm 1: a and b began to move together:
                their correlation went from 0.00 to 0.85, over only 30 rows.
              It began around 2024-05-01 04:35 -05:00 (row 601), 2.4 hours earlier.
            """);
  }

  @Test
  void textKeepsNamesFromCommandingATerminal() throws IOException {
    write(text(null), alarm(HOSTILE), new Event.Notice(1, null, "input", HOSTILE));

    assertThat(out.toString(UTF_8)).doesNotContain("\u001b").hasLineCount(5);
  }

  @Test
  void textCutsLongListsOfNames() throws IOException {
    List<Event.LeftOut> left =
        IntStream.range(0, 5000).mapToObj(j -> new Event.LeftOut("x" + j, "constant")).toList();

    write(text(null), new Event.Start(500, null, SETTINGS, 7, "full", List.of("a", "b"), left));

    assertThat(out.toString(UTF_8)).contains("Left out (constant): x0, x1, x2 and 4,997 more.");
  }

  @Test
  void jsonHasDeparturesReturnsAndAnAlarmsDetail() throws IOException {
    observed(EventWriter.jsonLines(out, null));

    assertThat(out.toString(UTF_8))
        .contains(
            "\"after\":0.85,\"normal_low\":-0.1,\"normal_high\":0.2}",
            "\"scale_rows\":4,\"overall\":{\"mean_before\":0.31,\"mean_after\":0.74,",
            """
            {"type":"departure","departure":1,"row":640,"onset_row":636,"variables":["flow"],\
            "kind":"level","observed":31.24,"observed_row":638,"expected":44.0,"usual":45.0,\
            "partners":["pressure","current"],"incident":1}
            {"type":"return","departure":1,"row":700,"accepted":false}
            """,
            "\"departures\":0,");
  }

  @Test
  void csvPutsNewColumnsAfterTheOld() throws IOException {
    observed(EventWriter.csv(out, null, true));

    assertThat(out.toString(UTF_8))
        .contains(
            ",threshold,message,scale_rows,departure,observed,expected,partners,accepted,incident,",
            ",9.5,,,4,,,,,,1,",
            "departure,640,,,636,,flow,,,,,,,,,,,,1,31.24,44.0,pressure; current,,1,",
            ",1,,,,false,");
  }

  @Test
  void textGivesBroadChangesScalesAndLevelsInPlainWords() throws IOException {
    observed(text(null));

    assertThat(out.toString(UTF_8))
        .contains(
            "they now move together far more:\n    mean correlation from 0.31 to 0.74",
            "Anything from -0.10 to 0.20 had been normal for them.",
            "Seen in 20-minute means.",
            "flow is 31.2, where its partners pressure and current imply 44.0.");
  }

  @Test
  void textNamesADeparturesPartnersOnce() throws IOException {
    List<String> involved = List.of("flow", "pressure", "level");
    Departure departure =
        new Departure(
            1,
            9,
            null,
            7,
            null,
            involved,
            Departure.Kind.LEVEL,
            3,
            9,
            4,
            4,
            List.of("pressure"),
            1);
    write(text(null), departure);

    assertThat(out.toString(UTF_8)).containsOnlyOnce("pressure").contains("Also involved: level.");
  }

  @Test
  void textTellsExcursionsAndASensorsHealthInTheirOwnUnits() throws IOException {
    Event range =
        new Excursion(
            1, 9, null, 7, null, List.of("errors"), Excursion.Kind.RANGE, false, 212.0, 9, 0, 9, 1);
    Event frozen =
        new Departure(
            1,
            9,
            null,
            7,
            null,
            List.of("flow"),
            Departure.Kind.FROZEN,
            31.24,
            9,
            44,
            40,
            List.of("p", "q"),
            1);
    write(
        text(null),
        range,
        Event.of(range.fields().with("kind", "hour").with("observed", 0.0).with("usual_low", 6.5)),
        Event.of(range.fields().with("kind", "blank").with("observed", null)),
        frozen,
        Event.of(frozen.fields().with("kind", "damped")));

    assertThat(out.toString(UTF_8))
        .contains(
            "errors is 212; it has been between 0 and 9.",
            "errors is 0.00; at this time of day it has been between 6.50 and 9.00.",
            "errors is blank;",
            "flow is frozen at 31.2, while its partners p and q move.",
            "flow moves far less than its partners p and q imply.");
  }

  @Test
  void textClosesWithTheWorstFirstTheRateAndWhatWasNotWatched() throws IOException {
    TextEventWriter writer =
        new TextEventWriter(out, null, SETTINGS, () -> Duration.ofMinutes(5), () -> null);
    write(
        writer.offering(new Commands("a.csv", null)),
        incident(1, Incident.Status.OVER, 1, "slight"),
        incident(2, Incident.Status.OPEN, 9, "grave"),
        new Event.Summary(7, 900, 200, 3, 1, 90, 1, 0, 2, 2, List.of(2), false, "scalar"),
        new Coverage(900, null, "a", List.of("b"), 1.234, null),
        new Coverage(900, null, "c", List.of(), null, "constant"));

    assertThat(out.toString(UTF_8))
        .endsWith(
            """
            2 incidents in 700 rows, from 1 alarm and 2 excursions.
            The worst first:
              Incident 2 (high) from 2024-05-01 09:35 UTC (row 601): grave.
              Incident 1 (low) from 2024-05-01 09:35 UTC (row 601): slight.
            Not over yet: incident 2.
            To see all that changed in incident 2: corrwatch explain a.csv --at 2024-05-01T09:35:00Z
            In data that goes on like this, a high incident comes about once in 35 days (10,000 rows). Grave ones can come about four times as often.
            1 of 3 variables could not be watched. --coverage says why.

            The smallest step that would be reported, in each variable's own units:
              a: 1.23, with b.
              c: not watched (constant).
            """);
  }

  @Test
  void textSaysOnceWhatLongNamesShare() throws IOException {
    String name =
        "node_network_receive_bytes_total{cpu=\"%s\",instance=\"web-%<s:9100\",job=\"node\"}";
    write(text(null), incident(1, Incident.Status.WORSE, 1, name.formatted(3), name.formatted(4)));

    assertThat(out.toString(UTF_8))
        .contains(
            "Most to blame: cpu=3 web-3:9100 and cpu=4 web-4:9100.",
            "These names share node_network_receive_bytes_total{job=\"node\"}.");
  }

  @Test
  void textOpensAndClosesOnceForAWholeFleet() throws IOException {
    EventWriter writer = text(null);
    List<String> units = List.of("pump 1", "pump 2", "pump 3");
    for (String unit : units) {
      writer.write(
          unit, new Event.Start(500, null, SETTINGS, 7, "full", List.of("a", "b"), List.of()));
      writer.write(unit, new Event.Notice(0, null, "training", "Short."));
    }
    writer.write("pump 1", incident(1, Incident.Status.OPEN, 1, "a"));
    writer.write("pump 2", incident(1, Incident.Status.OPEN, 9, "b"));
    for (String unit : units) {
      int found = unit.equals("pump 3") ? 0 : 1;
      writer.write(
          unit,
          new Event.Summary(7, 900, 0, 2, 0, 90, found, 0, 0, found, List.of(), false, "scalar"));
    }
    writer.flush();

    assertThat(out.toString(UTF_8))
        .containsOnlyOnce("Watching")
        .containsOnlyOnce("Note: Short.")
        .containsOnlyOnce("for each unit.")
        .containsSubsequence(
            "2 incidents in 3 units", "Incident 1 of pump 2 (high)", "Incident 1 of pump 1 (low)")
        .endsWith("All 6 variables were watched.\n");
  }

  @Test
  void everyFormatNamesAnEventsUnit() throws IOException {
    for (EventWriter writer :
        List.of(EventWriter.jsonLines(out, null), EventWriter.csv(out, null, false), text(null))) {
      writer.write("pump 2", incident(1, Incident.Status.OVER, 1, "a"));
      writer.flush();
    }

    assertThat(out.toString(UTF_8))
        .contains("\"unit\":\"pump 2\"}", ",pump 2\n", "[pump 2] Incident 1 is over");
  }

  private static Incident incident(
      int number, Incident.Status status, double score, String... names) {
    Incident.Severity severity = score < 5 ? Incident.Severity.LOW : Incident.Severity.HIGH;
    return new Incident(
        number,
        status,
        severity,
        score,
        630,
        NOON,
        601,
        NOON.minus(Duration.ofMinutes(145)),
        List.of(names),
        null);
  }

  private static void observed(EventWriter writer) throws IOException {
    Detector detector = Detector.builder(List.of("a", "b")).build();
    write(
        writer,
        Event.of(
            alarm("a")
                .fields()
                .with("scale_rows", 4)
                .with("pairs", List.of(new Event.Pair("a", "b", 0, 0.85, -0.1, 0.2)))
                .with("overall", new Event.Overall(0.31, 0.74, 0.33, 0.74))),
        new Departure(
            1,
            640,
            null,
            636,
            null,
            List.of("flow"),
            Departure.Kind.LEVEL,
            31.24,
            638,
            44,
            45,
            List.of("pressure", "current"),
            1),
        new Return(1, 700, null, false),
        detector.summary());
  }

  private EventWriter text(TimeStyle times) {
    return EventWriter.text(out, times, SETTINGS, () -> Duration.ofMinutes(5));
  }

  private static Event alarm(String name) {
    Instant onset = NOON.minus(Duration.ofMinutes(145));
    List<Event.Pair> pairs = List.of(new Event.Pair(name, "b", -0.001, 0.85));
    return new Event.Alarm(
        1, 630, NOON, 601, onset, List.of(name, "b"), pairs, false, 9.5, null, 1, null, null, 1);
  }

  private static void write(EventWriter writer, Event... events) throws IOException {
    for (Event event : events) {
      writer.write(event);
    }
    writer.flush();
  }
}
