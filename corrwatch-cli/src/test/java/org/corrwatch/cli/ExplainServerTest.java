package org.corrwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrwatch.past.Difference;
import org.corrwatch.past.Past;
import org.junit.jupiter.api.Test;

class ExplainServerTest extends WithRealServer {
  private Cli explain(Object... more) {
    Stream<String> usual =
        Stream.of("explain", "--prometheus", server.address(), "--query=load", "--step=100ms");
    return Cli.run(Stream.concat(usual, Stream.of(more)).toArray());
  }

  @Test
  void aServerGivesTheAnswerOfItsRowsAndLabelsNameGroups() throws Exception {
    history(2000, 1500, 1700);
    server.start();
    Cli run = explain("--at", time(1700), "--group=host", "--format=jsonl");
    Difference expected =
        Past.of(
                IntStream.range(0, HOSTS).mapToObj(this::name).toList(),
                Arrays.copyOfRange(rows, 200, 1800))
            .explain(1501)
            .differences()
            .get(0);
    JsonNode first = run.events("change").get(0);

    assertThat(run.events("group").get(0).get("name").asText()).isEqualTo("h4");
    assertThat(first.at("/variables/0").asText()).isEqualTo(name(4));
    assertThat(first.get("p_value").asDouble()).isEqualTo(expected.pValue()).isLessThan(0.05);
    String watched =
        Cli.run(
                "watch",
                "--prometheus=http://me:secret@" + server.address(),
                "--query=load",
                "--step=100ms",
                "--since=" + time(0),
                "--until=" + time(1900))
            .out();
    String offered = watched.replaceFirst("(?s).*: corrwatch (explain [^\n]*)\n.*", "$1");
    assertThat(watched).doesNotContain("secret");
    assertThat(Cli.run((Object[]) offered.split(" ", -1)).out())
        .as(watched)
        .contains("  1. " + name(4));
    assertThat(explain("--at=9s").out()).contains("in 6 variables");
    assertThat(explain("--at", time(10)).err()).contains("leaves 10 and");
    assertThat(explain("--at", time(3400)).err()).contains("is not in the past");
    assertThat(explain("--at=1m", "--columns=x").err()).contains("only with a FILE");
  }
}
