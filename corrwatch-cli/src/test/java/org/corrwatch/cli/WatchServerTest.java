package org.corrwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.cli.RealPrometheus.await;
import static org.corrwatch.cli.RealPrometheus.promtool;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.event.EventWriter;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Holds {@code watch} on a real Prometheus against the library on the same generated rows. */
@Timeout(240)
class WatchServerTest {
  private static final Path EXAMPLES = Path.of("..", "examples", "prometheus");
  private static final HttpClient HTTP = HttpClient.newHttpClient();
  private static final int HOSTS = 6;
  private static final long STEP = 100;
  private static final String PASSWORD = "test-password";
  private static final String BCRYPT_OF_PASSWORD =
      "$2b$04$W4bYAJvwqegr0U7T6DGOHeNGWOpYMXghXNUHLzdql1tGwF6CkqIbK";

  @TempDir Path directory;
  private RealPrometheus server;
  private Process watch;
  private long start;
  private double[][] rows;

  @BeforeEach
  void needsPrometheus() {
    RealPrometheus.assumeInstalled();
  }

  @AfterEach
  void stopProcesses() {
    if (watch != null) {
      watch.destroyForcibly().onExit().join();
    }
    if (server != null) {
      server.close();
    }
  }

  @Test
  void historyOfSeveralPagesGivesTheEventsOfItsRows() throws Exception {
    history(12_000, 0, 11_500);
    server.start("--web.route-prefix=/prom", "--web.external-url=http://" + server.address());
    String url = server.address() + "/prom/";
    Cli whole = Cli.run(watch(url, "--since", time(-30_000), "--until", time(11_999)));
    assertThat(findings(whole.out())).as(whole.err()).isEqualTo(detect(12_000));
    assertThat(whole.err()).contains("history begins at " + TimeStyle.UTC.format(time(0)));

    server.stop();
    server.start("--query.max-samples=9000");
    Cli small = Cli.run(watch(server.address(), "--since", time(0), "--until", time(11_999)));
    assertThat(findings(small.out())).as(small.err()).isEqualTo(findings(whole.out()));
  }

  @Test
  void restartsOfServerAndWatchLoseAndDoubleNoRow() throws Exception {
    history(700, 3000, 600); // five minutes ahead, which become visible as the clock passes them
    server.start();
    Path events = directory.resolve("events");
    Object[] args =
        watch(
            server.address(),
            "--since=" + time(0),
            "--state=" + directory.resolve("state"),
            "--output=" + events,
            "--listen=0");
    launch(args);
    await("catching up", () -> log().contains("Caught up"));
    server.stop();
    await("the outage", () -> log().contains("trying again"));
    Thread.sleep(1500);
    assertThat(metric("corrwatch_query_failures_total")).isPositive();
    assertThat(metric("corrwatch_lag_seconds")).isGreaterThan(1.4);
    double before = metric("corrwatch_rows_total");
    server.start();
    await("more rows", () -> metric("corrwatch_rows_total") > before + 30);
    assertThat(get("/-/ready").statusCode()).isEqualTo(200);
    assertThat(metric("corrwatch_evidence")).isNotNegative();
    promtool(get("/metrics").body(), "check", "metrics");
    Matcher used =
        Pattern.compile("corrwatch_\\w+").matcher(Files.readString(EXAMPLES.resolve("rules.yml")));
    assertThat(get("/metrics").body())
        .contains(used.results().map(name -> "# TYPE " + name.group() + " ").toList());

    watch.destroy();
    assertThat(watch.waitFor()).isEqualTo(143);
    server.stop();
    launch(args);
    await("the resumed watch", () -> log().contains("trying again"));
    assertThat(get("/-/healthy").statusCode()).isEqualTo(200);
    assertThat(get("/metrics").body())
        .contains("corrwatch_variable_active_alarms{variable=\"load{host=\\\"h1\\\"}\"} 1")
        .contains("corrwatch_variable_active_alarms{variable=\"load{host=\\\"h4\\\"}\"} 1");
    double resumed = metric("corrwatch_rows_total");
    server.start();
    await("more rows", () -> metric("corrwatch_rows_total") > resumed + 20);
    watch.destroy();
    watch.waitFor();

    List<String> lines = Files.readAllLines(events);
    int taken = Cli.parse(lines.get(lines.size() - 1)).get("rows").asInt();
    assertThat(findings(Files.readString(events))).isEqualTo(detect(taken));
  }

  @Test
  void runsFromCronAddUpToOneAndRefuseAnotherQuery() throws Exception {
    history(800, 0, 600);
    server.start();
    String state = "--state=" + directory.resolve("state");
    StringBuilder out = new StringBuilder();
    for (int last : new int[] {233, 233, 604, 799}) {
      Cli run = Cli.run(watch(server.address(), state, "--since", time(0), "--until", time(last)));
      assertThat(run.status()).as(run.err()).isZero();
      out.append(run.out());
    }
    assertThat(findings(out.toString())).isEqualTo(detect(800));
    Cli other = Cli.run("watch", "--prometheus", server.address(), state, "--query=up");
    assertThat(other.status()).isEqualTo(2);
    assertThat(other.err()).contains("--step 100ms --query load'", "--step 100ms --query up'");
  }

  @Test
  void queriesThatCannotBeWatchedFailWithTheReason() throws Exception {
    history(700, 0, 700);
    server.start();
    assertRefused("load{", "parse error");
    assertRefused("load[5m]", "leave out the [range]");
    assertRefused("lod", "lod gives no samples");
    assertRefused("scalar(sum(load))", "gives 1 series");
    assertRefused("load / on () load", "many-to-many");
    Cli lost = Cli.run(watch(server.address() + "/nowhere"));
    assertThat(lost.status()).isEqualTo(2);
    assertThat(lost.err()).contains("HTTP 404", "path prefix");
  }

  @Test
  void privateCertificateAndPasswordWorkAndThePasswordIsKeptNowhere() throws Exception {
    history(600, 0, 600);
    Path certificate = secureServer();
    Path files = Files.createDirectory(directory.resolve("written"));
    String url = "https://" + server.address();
    String trust = "--ca-file=" + certificate;
    assertThat(Cli.run(watch(url)).err()).contains("not trusted", "--ca-file");
    assertThat(Cli.run(watch(url, trust)).err()).contains("HTTP 401", "--password-file");
    Path password = Files.writeString(directory.resolve("password"), PASSWORD + "\n");
    String until = "--until=" + time(599);
    Cli fromFile = Cli.run(watch(url, trust, until, "--user=me", "--password-file=" + password));
    assertThat(findings(fromFile.out())).as(fromFile.err()).isEqualTo(detect(600));

    String state = "--state=" + files.resolve("state");
    String report = "--report=" + files.resolve("report.html");
    String login = url.replace("//", "//me:" + PASSWORD + "@");
    Cli fromUrl = Cli.run(watch(login, trust, until, state, report));
    assertThat(fromUrl.status()).as(fromUrl.err()).isZero();
    assertThat(fromUrl.out() + fromUrl.err()).doesNotContain(PASSWORD);
    for (String file : List.of("state", "report.html")) {
      assertThat(new String(Files.readAllBytes(files.resolve(file)), UTF_8))
          .contains("load")
          .doesNotContain(PASSWORD);
    }
  }

  @Test
  void exampleRulesPassTheirTests() throws Exception {
    promtool("", "check", "config", EXAMPLES.resolve("prometheus.yml"));
    promtool("", "test", "rules", EXAMPLES.resolve("rules.test.yml"));
  }

  /** Makes a server whose hosts h1 and h4 move together from row {@code change}. */
  private void history(int past, int future, int change) throws Exception {
    start = (System.currentTimeMillis() / STEP - past) * STEP;
    rows = new double[past + future][HOSTS];
    Random random = new Random(7);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < HOSTS; j++) {
        rows[i][j] = random.nextGaussian() + (j == 4 && i >= change ? 3 * rows[i][1] : 0);
        BigDecimal seconds = BigDecimal.valueOf(start + i * STEP, 3);
        // promtool truncates, so a time must not fall just short of its millisecond.
        text.append(name(j) + " " + rows[i][j] + " " + seconds + "5\n");
      }
    }
    server = new RealPrometheus(directory.resolve("prometheus"), text.toString());
  }

  private Path secureServer() throws Exception {
    Path store = directory.resolve("store.p12");
    String options =
        "-genkeypair -alias a -keyalg EC -dname CN=test -ext san=ip:127.0.0.1 -storepass "
            + PASSWORD
            + " -keystore";
    RealPrometheus.succeed(
        "",
        Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
        Stream.concat(Stream.of(options.split(" ", -1)), Stream.of(store)).toArray());
    KeyStore keys = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
    Path key = pem("PRIVATE KEY", keys.getKey("a", PASSWORD.toCharArray()).getEncoded());
    Path certificate = pem("CERTIFICATE", keys.getCertificate("a").getEncoded());
    String web =
        "tls_server_config: {cert_file: '%s', key_file: '%s'}\nbasic_auth_users: {me: '%s'}\n"
            .formatted(certificate, key, BCRYPT_OF_PASSWORD);
    server.start("--web.config.file=" + Files.writeString(directory.resolve("web.yml"), web));
    return certificate;
  }

  private Path pem(String kind, byte[] bytes) throws IOException {
    String body = Base64.getMimeEncoder().encodeToString(bytes);
    return Files.writeString(
        directory.resolve(kind),
        "-----BEGIN %s-----\n%s\n-----END %s-----\n".formatted(kind, body, kind));
  }

  private static String name(int host) {
    return "load{host=\"h" + host + "\"}";
  }

  private Instant time(int row) {
    return Instant.ofEpochMilli(start + row * STEP);
  }

  private static Object[] watch(String url, Object... more) {
    String usual =
        "watch --query=load --step=100ms --delay=0 --format=jsonl --trace --relearn-after=1000"
            + " --prometheus=";
    return Stream.concat(Stream.of((usual + url).split(" ", -1)), Stream.of(more)).toArray();
  }

  /** Returns what the library finds in the first rows, given to it directly. */
  private List<String> detect(int count) throws IOException {
    List<String> names = IntStream.range(0, HOSTS).mapToObj(WatchServerTest::name).toList();
    Detector detector = Detector.builder(names).relearnAfter(1000).trace(true).build();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    EventWriter writer = EventWriter.jsonLines(out, TimeStyle.UTC);
    for (int i = 0; i < count; i++) {
      for (Event event : detector.add(time(i), rows[i])) {
        writer.write(event);
      }
    }
    writer.flush();
    assertThat(detector.training()).isFalse();
    return findings(out.toString(UTF_8));
  }

  private static List<String> findings(String events) {
    return events
        .lines()
        .filter(line -> !Cli.parse(line).get("type").asText().matches("summary|notice"))
        .toList();
  }

  private void assertRefused(String query, String reason) {
    Cli run = Cli.run("watch", "--prometheus", server.address(), "--query", query, "--step=1s");
    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).contains(reason).hasLineCount(1);
  }

  private void launch(Object... args) throws IOException {
    watch = Cli.process(args).redirectError(directory.resolve("log").toFile()).start();
  }

  private String log() throws IOException {
    String log = Files.readString(directory.resolve("log"));
    assertThat(watch.isAlive()).as(log).isTrue();
    return log;
  }

  private HttpResponse<String> get(String path) throws Exception {
    Matcher serving = Pattern.compile("Serving (http://127.0.0.1:\\d+)").matcher(log());
    assertThat(serving.find()).isTrue();
    HttpRequest request = HttpRequest.newBuilder(URI.create(serving.group(1) + path)).build();
    return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
  }

  private double metric(String name) throws Exception {
    Matcher line = Pattern.compile("(?m)^" + name + " (.*)$").matcher(get("/metrics").body());
    assertThat(line.find()).as(name).isTrue();
    return Double.parseDouble(line.group(1));
  }
}
