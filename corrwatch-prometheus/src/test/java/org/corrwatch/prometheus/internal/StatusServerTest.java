package org.corrwatch.prometheus.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.corrwatch.prometheus.internal.FakePrometheus.NOW;
import static org.corrwatch.prometheus.internal.FakePrometheus.STEP;

import com.sun.net.httpserver.Headers;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.corrwatch.Detector;
import org.corrwatch.io.InputException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatusServerTest extends WithFakePrometheus {
  private final HttpClient http = HttpClient.newHttpClient();
  private final Random random = new Random(3);
  private final Detector detector =
      Detector.builder(List.of("say \"a\\b\"\nup 1", "b", "c", "d")).trace(true).build();
  private double offset;
  private WatchStatus status;
  private StatusServer own;

  @BeforeEach
  void listen() throws Exception {
    status = new WatchStatus(client(), log::add);
    own = StatusServer.start(":0", null, status, () -> null);
  }

  @AfterEach
  void stopListening() {
    own.close();
  }

  @Test
  void readyMeansTrainedAndUpToDate() throws Exception {
    assertThat(get("/-/ready")).isEqualTo("503 Corrwatch is waiting for its first row.\n");
    assertThat(get("/-/healthy")).startsWith("200");
    follow(260, 0);
    assertThat(get("/-/ready")).isEqualTo("503 Corrwatch is training.\n");
    assertThat(get("/metrics")).contains("corrwatch_training 1").doesNotContain("_evidence");
    assertThat(log).singleElement().asString().contains("499 more rows", "2.1 hours");
    follow(260, 0);
    assertThat(get("/-/ready")).startsWith("200");
    assertThat(get("/metrics")).contains("corrwatch_ready 1", "corrwatch_rows_total 520");
    server.sleep(600_000);
    assertThat(get("/-/ready")).isEqualTo("503 Corrwatch is 10 minutes behind.\n");
    assertThat(get("/metrics")).contains("corrwatch_ready 0", "corrwatch_lag_seconds 601.234");
  }

  @Test
  void blamedVariableIsAnEscapedLabelUntilItsAlarmClears() throws Exception {
    follow(500, 0);
    follow(60, 4);
    assertThat(get("/metrics"))
        .contains("corrwatch_active_alarms 1", "{variable=\"b\"} 1")
        .contains("{variable=\"say \\\"a\\\\b\\\"\\nup 1\"} 1");
    follow(250, 0);
    assertThat(get("/metrics"))
        .contains("corrwatch_active_alarms 0", "corrwatch_alarms_total 1")
        .doesNotContain("{variable=");
  }

  @Test
  void notReadyWhenEverySeriesIsTooNewToBeWatched() throws Exception {
    follow(520, 0);
    assertThat(get("/metrics")).contains("corrwatch_ready 1", "corrwatch_watched_variables 4");
    detector.columns(List.of("e", "f", "g", "h"));
    follow(20, 0);
    assertThat(get("/-/ready")).startsWith("503 Corrwatch is watching nothing: 0 of its 4 series");
    assertThat(get("/metrics")).contains("corrwatch_ready 0", "corrwatch_watched_variables 0");
    follow(1000, 0);
    assertThat(get("/metrics")).contains("corrwatch_ready 1", "corrwatch_watched_variables 4");
  }

  @Test
  void departureHasItsSeriesPartnersAndLevels() throws Exception {
    follow(900, 4);
    offset = 10;
    follow(15, 4);
    String metrics = get("/metrics");
    assertThat(metrics).contains("corrwatch_active_departures 1", "corrwatch_departures_total 1");
    assertThat(
            Math.abs(value(metrics, "departure_observed") - value(metrics, "departure_expected")))
        .isGreaterThan(1);
    assertThat(metrics)
        .containsPattern("_observed\\{departure=\"1\",partners=\".+\",variable=\".+\"}");
    assertThat(value(metrics, "departure_onset_timestamp_seconds") * 1000 / STEP - NOW)
        .isBetween(898.0, 903.0);
  }

  @Test
  void excursionHasItsValueAndItsUsualRange() throws Exception {
    follow(900, 0);
    offset = 50;
    follow(15, 0);
    String metrics = get("/metrics");
    assertThat(metrics).contains("corrwatch_active_excursions 1", "corrwatch_excursions_total 1");
    assertThat(value(metrics, "excursion_observed")).isBetween(50.0, 51.0);
    assertThat(value(metrics, "excursion_usual_high")).isBetween(0.5, 1.5);
  }

  @Test
  void incidentOfAUnitHasItsSeverityAndItsSeries() throws Exception {
    follow(500, 0);
    follow(60, 4);
    status.forget(null);
    status.update(plan(null, null), "web", detector, List.of());
    assertThat(get("/metrics"))
        .contains(
            "corrwatch_active_incidents{unit=\"web\"} 1", "corrwatch_rows_total{unit=\"web\"} 560")
        .containsPattern(
            "_incident_variable_rank\\{incident=\"1\",severity=\"(low|high)\",unit=\"web\",variable=\"b\"} [12]");
  }

  @Test
  void examplesUseMetricsThatExistAndTheManualHasThemAll() throws Exception {
    follow(900, 0);
    follow(60, 4);
    Set<String> served = new HashSet<>();
    WatchMetrics.of(status).forEach(each -> served.add(each.getMetadata().getName()));
    for (String file :
        List.of("examples/prometheus/rules.yml", "examples/prometheus/grafana.json")) {
      assertThat(
              Pattern.compile("corrwatch_\\w+")
                  .matcher(Files.readString(Path.of("..", file)))
                  .results()
                  .map(name -> name.group().replaceFirst("_total$", "")))
          .as(file)
          .isNotEmpty()
          .isSubsetOf(served);
    }
    String manual =
        Files.readString(Path.of("..", "docs", "prometheus.md")).replace("_total`", "`");
    assertThat(manual)
        .contains(served.stream().map(name -> name.replace("corrwatch_", "`") + "`").toList());
  }

  private static double value(String metrics, String name) {
    Matcher line = Pattern.compile("(?m)^corrwatch_" + name + "\\{.*} (.*)$").matcher(metrics);
    assertThat(line.find()).as(name).isTrue();
    return Double.parseDouble(line.group(1));
  }

  @Test
  void listensOnLoopbackAndSaysWhyItCannot() throws Exception {
    assertThat(own.url()).startsWith("http://127.0.0.1:");
    assertThat(get("/metricsx")).startsWith("404").contains("/metrics");
    String taken = own.url().substring("http://".length());
    assertThatThrownBy(() -> StatusServer.start(taken, null, status, () -> null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot listen on " + taken);
    for (String bad : List.of("localhost", "70000", own.url())) {
      assertThatThrownBy(() -> StatusServer.start(bad, null, status, () -> null))
          .hasMessageContaining("HOST:PORT");
    }
  }

  @Test
  void pageIsForThisMachineOrForThoseWithTheToken(@TempDir Path directory) throws Exception {
    Path file = Files.writeString(directory.resolve("token"), "open:sesame\n");
    String login =
        "Authorization: Basic "
            + Base64.getEncoder().encodeToString("me:open:sesame".getBytes(UTF_8));
    try (StatusServer guarded = StatusServer.start("0", file, status, () -> new byte[1])) {
      for (String path : List.of("/", "/status.json", "/report.html")) {
        assertThat(code(own, path, "Host: localhost:1")).isNotEqualTo(403);
        assertThat(code(own, path, "Host: localhost.example.org")).isEqualTo(403);
        assertThat(code(guarded, path, "Host: localhost")).isEqualTo(401);
        assertThat(code(guarded, path, "Authorization: Bearer open")).isEqualTo(401);
        assertThat(code(guarded, path, "Authorization: Bearer open:sesame")).isEqualTo(200);
        assertThat(code(guarded, path, login)).isEqualTo(200);
      }
      assertThat(code(guarded, "/metrics", "Host: example.org")).isEqualTo(200);
    }
    Headers local = new Headers();
    local.add("Host", "localhost");
    assertThat(new PageAccess(null, false).allows(local)).isFalse();
  }

  private static int code(StatusServer server, String path, String header) throws Exception {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(server.url()).getPort())) {
      socket
          .getOutputStream()
          .write(("GET " + path + " HTTP/1.1\r\n" + header + "\r\n\r\n").getBytes(UTF_8));
      return Integer.parseInt(
          new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9));
    }
  }

  /** Takes rows as they happen, in which the second variable follows the first by {@code link}. */
  private void follow(int rows, double link) throws Exception {
    for (int i = 0; i < rows; i++) {
      server.sleep(STEP);
      double[] row = random.doubles(4).toArray();
      row[1] += link * row[0] + offset;
      Instant time = Instant.ofEpochMilli((NOW + detector.rows() + 1) * STEP);
      status.update(plan(null, null), null, detector, detector.add(time, row));
    }
  }

  private String get(String path) throws Exception {
    HttpRequest request = HttpRequest.newBuilder(URI.create(own.url() + path)).build();
    HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
    return response.statusCode() + " " + response.body();
  }
}
