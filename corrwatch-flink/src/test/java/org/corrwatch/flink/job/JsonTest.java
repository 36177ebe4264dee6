package org.corrwatch.flink.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.apache.flink.api.common.functions.util.ListCollector;
import org.apache.flink.types.Either;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Pause;
import org.corrwatch.Verdict;
import org.corrwatch.flink.Control;
import org.corrwatch.flink.GeneratedRows;
import org.corrwatch.flink.KeyedEvent;
import org.corrwatch.flink.Reading;
import org.corrwatch.flink.Row;
import org.corrwatch.flink.Sample;
import org.corrwatch.flink.internal.RejectedRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class JsonTest {
  private static final Instant TIME = Instant.parse("2024-01-01T00:00:00Z");

  private static List<Either<RejectedRecord, Reading>> read(
      String key, byte[] value, String... options) {
    List<Either<RejectedRecord, Reading>> out = new ArrayList<>();
    RecordOptions chosen = new RecordOptions();
    if (options.length > 0) {
      CommandLine.populateCommand(chosen, options);
    }
    chosen
        .schema()
        .deserialize(
            new ConsumerRecord<>("topic", 2, 41, key == null ? null : key.getBytes(UTF_8), value),
            new ListCollector<>(out));
    return out;
  }

  private static Either<RejectedRecord, Reading> read(String json, String... options) {
    return read(null, bytes(json), options).get(0);
  }

  private static byte[] bytes(String json) {
    return json.replace('\'', '"').getBytes(UTF_8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'key':'k','time':'2024-01-01T00:00:00Z','values':{'a':1,'b':null},'site':{'x':[1]}}",
        "{'a':'1.0','b':'NaN','time':'2024-01-01T01:00:00+01:00','key':'k'}",
        "{'key':'k','time':'2024-01-01 00:00:00','a':true,'b':NaN}",
        "{'key':'k','time':'2024-01-01','a':1,'b':''}",
        "{'key':'k','time':1704067200,'a':1,'b':1e999}",
        "{'key':'k','time':1704067200.0,'a':1,'b':'+Inf'}",
        "{'key':'k','time':'1704067200000','a':1,'b':null}",
        "{'key':'k','time':1704067200000000,'a':1,'b':null}",
        "{'key':'k','time':1704067200000000000,'a':1,'b':null}"
      })
  void rowsAreReadAsProducersSpellThem(String json) {
    assertThat(read(json).right())
        .isEqualTo(new Row("k", TIME, List.of("a", "b"), new double[] {1, Double.NaN}));
  }

  @Test
  void fieldsCanHaveOtherNamesOrBeLeftOut() {
    assertThat(
            read(
                    "{'plant':7,'ts':1704067200,'tag':'a','v':2.5,'unit':'bar'}",
                    "--key-column=plant",
                    "--time-column=ts",
                    "--series-column=tag",
                    "--value-column=v")
                .right())
        .isEqualTo(new Sample("7", "a", TIME, 2.5));
    assertThat(read("{'time':1704067200,'a':1,'status':['ok']}", "--exclude=status").right())
        .isEqualTo(new Row("topic", TIME, List.of("a"), new double[] {1}));
    assertThat(read(null, bytes("{'time':1704067200,'series':'a','value':1}"), "--exclude=a"))
        .isEmpty();
  }

  @Test
  void kafkaKeyNamesTheStreamWhenTheRecordDoesNot() {
    assertThat(read("west", bytes("{'time':1704067200,'a':1}")).get(0).right().key())
        .isEqualTo("west");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "`` | not a JSON object",
        "[1] | not a JSON object",
        "{'time':1704067200,'a':1 | not JSON",
        "{'time':1704067200,'a':1}{} | more follows",
        "{'a':1} | --time-column",
        "{'time':'soon','a':1} | soon",
        "{'time':1e999999999,'a':1} | not a time",
        "{'time':{},'a':1} | time must be",
        "{'time':'2999-01-01','a':1} | --max-ahead",
        "{'time':1704067200} | no values",
        "{'time':1704067200,'values':{}} | no values",
        "{'time':1704067200,'a':'high'} | a is not a number",
        "{'time':1704067200,'series':'a'} | --value-column",
        "{'time':1704067200,'tag':'a','value':1} | --series-column"
      })
  void faultsAreNamedWithTheirPlace(String json, String fault) {
    RejectedRecord rejected = read(json).left();

    assertThat(rejected.message()).startsWith("partition 2, offset 41: ").contains(fault);
    assertThat(rejected.record()).isEqualTo(json.replace('\'', '"'));
  }

  @Test
  void noDamageMakesTheParserThrow() {
    Random random = new Random(1);
    String json = GeneratedRows.json(GeneratedRows.rows("k", 3, 1, 1).get(0));
    for (int i = 0; i < 3000; i++) {
      byte[] damaged = json.getBytes(UTF_8);
      for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
        damaged[random.nextInt(damaged.length)] =
            random.nextBoolean()
                ? (byte) random.nextInt()
                : damaged[random.nextInt(damaged.length)];
      }
      assertThat(read(null, damaged)).hasSize(1);
    }
    assertThat(read(null, (byte[]) null).get(0).isLeft()).isTrue();
    assertThat(read("{'a':" + "[".repeat(100_000)).left().message()).contains("not JSON");
  }

  @Test
  void rejectedRecordTooLargeForKafkaIsShortenedAndSaysSo() throws IOException {
    byte[] message = JsonMessages.encode(read("\1".repeat(200_000)).left());

    assertThat(message.length).isLessThan(JsonMessages.MAX_BYTES);
    assertThat(new ObjectMapper().readTree(message).get("truncated").asBoolean()).isTrue();
  }

  @Test
  void eventTooLargeForKafkaIsShortenedAndSaysSo() throws IOException {
    Event start =
        new Event.Start(
            0,
            null,
            Detector.builder().settings(),
            7,
            "full",
            GeneratedRows.names(200_000),
            List.of());

    byte[] message = JsonMessages.encode(new KeyedEvent("k", start));

    JsonNode json = new ObjectMapper().readTree(message);
    assertThat(message.length).isLessThan(JsonMessages.MAX_BYTES);
    assertThat(json.get("truncated").asBoolean()).isTrue();
    assertThat(json.get("variables").get(0).asText()).isEqualTo("s000000");
  }

  @Test
  void controlRecordsAreReadAndWrittenBack() throws IOException {
    JsonReadings json = new JsonReadings("key", "time", "series", "value", Set.of());
    String pause =
        "{\"control\":{\"pause\":[\"flow*\"],\"from\":1704067200,\"to\":\"2024-01-02\"}}";
    Control paused = Control.pause("k", Pause.of(TIME, TIME.plusSeconds(86_400), "flow*"));

    assertThat(json.parse(pause.getBytes(UTF_8), "k")).isEqualTo(paused);
    for (Control control :
        List.of(
            paused,
            Control.mark("k", 3, Verdict.FAULT),
            new Control("k", Control.Action.UNPAUSE, 1, null))) {
      assertThat(json.parse(json.write(control).getBytes(UTF_8), "")).isEqualTo(control);
    }
    for (String wrong : List.of("{}", "{\"mark\":3}", "{\"unmark\":\"x\"}", "{\"pause\":[]}")) {
      assertThat(read("k", ("{\"control\":" + wrong + "}").getBytes(UTF_8)).get(0).isLeft())
          .isTrue();
    }
  }
}
