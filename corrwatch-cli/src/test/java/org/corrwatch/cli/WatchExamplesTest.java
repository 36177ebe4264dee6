package org.corrwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.cli.RealPrometheus.promtool;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Checks the files in examples/prometheus, as far as can be done with no cluster and no Grafana.
 */
class WatchExamplesTest extends WithRealServer {
  @Test
  void rulesPassTheirTests() throws Exception {
    promtool("", "check", "config", EXAMPLES.resolve("prometheus.yml"));
    promtool("", "test", "rules", EXAMPLES.resolve("rules.test.yml"));
  }

  @Test
  void dashboardHasValidQueriesAndPanelsThatDoNotOverlap() throws Exception {
    JsonNode dashboard = Cli.parse(Files.readString(EXAMPLES.resolve("grafana.json")));
    List<Object> rules = new ArrayList<>();
    for (String query : dashboard.findValuesAsText("expr")) {
      String filled = query.replace("$instance", ".*").replace("$__rate_interval", "1m");
      assertThat(filled).doesNotContain("$");
      rules.add(Map.of("record", "panel" + rules.size(), "expr", filled));
    }
    Path file = directory.resolve("panels.yml");
    new YAMLMapper()
        .writeValue(
            file.toFile(), Map.of("groups", List.of(Map.of("name", "panels", "rules", rules))));
    promtool("", "check", "rules", file);

    List<Integer> cells = new ArrayList<>();
    for (JsonNode panel : dashboard.get("panels")) {
      assertThat(panel.at("/datasource/uid").asText()).isEqualTo("${datasource}");
      assertThat(panel.get("targets")).isNotEmpty();
      JsonNode place = panel.get("gridPos");
      int width = place.get("w").asInt();
      int corner = 24 * place.get("y").asInt() + place.get("x").asInt();
      IntStream.range(0, width * place.get("h").asInt())
          .forEach(i -> cells.add(corner + 24 * (i / width) + i % width));
    }
    assertThat(cells).isNotEmpty().doesNotHaveDuplicates();
  }

  @Test
  void manifestsArgumentsRunAndItsProbesAnswerWhileTheServerIsSilent() throws Exception {
    List<JsonNode> objects =
        new YAMLMapper()
            .readerFor(JsonNode.class)
            .<JsonNode>readValues(EXAMPLES.resolve("kubernetes.yml").toFile())
            .readAll();
    JsonNode template = objects.get(1).at("/spec/template");
    JsonNode container = template.at("/spec/containers/0");
    JsonNode port = container.at("/ports/0");
    JsonNode mount = container.at("/volumeMounts/0");
    assertThat(template.at("/spec/volumes/0/name")).isEqualTo(mount.get("name"));
    assertThat(template.at("/spec/volumes/0/persistentVolumeClaim/claimName"))
        .isEqualTo(objects.get(0).at("/metadata/name"));
    assertThat(objects.get(2).at("/spec/selector")).isEqualTo(template.at("/metadata/labels"));
    assertThat(objects.get(2).at("/spec/ports/0/targetPort")).isEqualTo(port.get("name"));
    List<String> args = new ArrayList<>();
    container.get("args").forEach(arg -> args.add(arg.asText()));
    assertThat(args)
        .contains("--listen=0.0.0.0:" + port.get("containerPort"))
        .contains("--state=" + mount.get("mountPath").asText() + "/state");

    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      args.removeIf(arg -> arg.matches("--(prometheus|listen|state|page-token-file)=.*"));
      args.add("--page-token-file=" + Files.writeString(directory.resolve("token"), "hush"));
      args.add("--prometheus=127.0.0.1:" + silent.getLocalPort());
      args.addAll(List.of("--listen=0", "--state=" + directory.resolve("state")));
      launch(args.toArray());
      silent.setSoTimeout(90_000);
      try (var asked = silent.accept()) {
        assertThat(asked.getInputStream().read()).isEqualTo('G');
        assertThat(get("/").statusCode()).isEqualTo(401);
        for (String probe : List.of("startup", "liveness", "readiness")) {
          JsonNode request = container.at("/" + probe + "Probe/httpGet");
          assertThat(request.get("port")).isEqualTo(port.get("name"));
          assertThat(get(request.get("path").asText()).statusCode())
              .isEqualTo(probe.equals("readiness") ? 503 : 200);
        }
      }
    }
    for (String arg : args) {
      if (arg.startsWith("--query=")) {
        String rule =
            "groups: [{name: a, rules: [{record: a, expr: '%s'}]}]".formatted(arg.split("=", 3)[2]);
        promtool("", "check", "rules", Files.writeString(directory.resolve("query.yml"), rule));
      }
    }
  }
}
