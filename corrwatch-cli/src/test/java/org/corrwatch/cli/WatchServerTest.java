package org.corrwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.cli.RealPrometheus.await;
import static org.corrwatch.cli.RealPrometheus.promtool;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrwatch.Baseline;
import org.corrwatch.Detector;
import org.corrwatch.io.TimeStyle;
import org.corrwatch.io.table.Table;
import org.corrwatch.prometheus.internal.PrometheusClient;
import org.corrwatch.prometheus.internal.PrometheusTable;
import org.corrwatch.prometheus.internal.ReadPlan;
import org.corrwatch.prometheus.internal.ScrapeInterval;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** Holds {@code watch} on a real Prometheus against the library on the same generated rows. */
class WatchServerTest extends WithRealServer {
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
  void seriesOfABaselineAreNotTakenToHaveVanishedAfterTheFirstPage() throws Exception {
    history(800, 0, 800);
    server.start("--query.max-samples=900");
    Baseline.Fitter fitter =
        Detector.builder(IntStream.range(0, HOSTS).mapToObj(this::name).toList()).fitter();
    Stream.of(rows).forEach(fitter::add);
    Path file = directory.resolve("baseline");
    try (OutputStream out = Files.newOutputStream(file)) {
      fitter.fit().write(out);
    }
    Cli run =
        Cli.run(
            watch(server.address(), "--baseline", file, "--since", time(0), "--until", time(799)));
    assertThat(run.err()).doesNotContain("vanish");
    assertThat(run.events("summary").get(0).get("rows").asInt()).isEqualTo(800);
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
  void markAndPauseReachARunningWatchOfAFleetAndSurviveAKill() throws Exception {
    suffix = "\",site=\"north";
    history(700, 3000, 600);
    server.start();
    String state = "--state=" + directory.resolve("state");
    String open = "corrwatch_active_incidents\\{unit=\"north\"}";
    launch(
        watch(
            server.address(),
            state,
            "--since=" + time(0),
            "--by=site",
            "--listen=0",
            "--arl=1e6",
            "--output",
            directory.resolve("events")));
    await("catching up", () -> log().contains("Caught up"));
    assertThat(metric(open)).isOne();

    assertThat(Cli.run("mark", state, "--incident=9", "--as=normal").status()).isEqualTo(2);
    assertThat(Cli.run("mark", state, "--incident=1", "--as=normal").out())
        .contains("marked normal");
    await("quiet", () -> metric(open) == 0);
    assertThat(Cli.run("pause", state, "--variables=*h2*", "--for=1h").status()).isZero();
    watch.destroyForcibly().onExit().join();

    assertThat(Cli.run("status", state).out())
        .contains(
            "north: Watching",
            "marked as normal",
            "load{host=\"h4\"}",
            "Pause 1 leaves *h2* alone");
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
  void spansAndStretchesAreThoseOfDetect() throws Exception {
    history(900, 0, 700);
    server.start();
    Cli run =
        Cli.run(
            watch(
                server.address(),
                "--from",
                time(100),
                "--to",
                time(849),
                "--train=30s",
                "--arl=1h"));
    assertThat(run.events("start").get(0).get("row").asInt()).as(run.err()).isEqualTo(300);
    assertThat(run.events("start").get(0).get("arl").asInt()).isEqualTo(3600);
    assertThat(run.events("summary").get(0).get("rows").asInt()).isEqualTo(750);
  }

  /** Each counter grows at a steady rate, and is sampled every 20 seconds, up to 9 seconds late. */
  @Test
  void countersAreRatesOverTheTimeBetweenTheirSamples() throws Exception {
    long start = 1_740_960_000;
    Random random = new Random(1);
    StringBuilder samples = new StringBuilder();
    for (int rate = 1; rate <= 3; rate++) {
      for (int i = 0; i < 400; i++) {
        long at = 20L * i + random.nextInt(10);
        samples.append("m%d_total{a=\"}\"} %d %d\n".formatted(rate, rate * at, start + at));
      }
    }
    server = new RealPrometheus(directory.resolve("prometheus"), samples.toString());
    server.start();
    for (String query :
        List.of(
            "{__name__=~\"m._total\"}",
            "m1_total{a=\"}\"} offset 1m or on (b) m2_total",
            "m3_total > 0")) {
      PrometheusArguments arguments = new PrometheusArguments();
      Parsing.setUp(new CommandLine(arguments))
          .parseArgs(
              "--prometheus=" + server.address(),
              "--query=" + query,
              "--query=m2_total",
              "--since=" + (start + 600),
              "--until=" + (start + 7900));
      PrometheusClient client = arguments.client(news -> {});
      ReadPlan plan = arguments.plan(Duration.ofSeconds(15));
      assertThat(ScrapeInterval.choose(client, plan, news -> {})).hasSeconds(20);
      Table table = PrometheusTable.open(client, plan, Detector.builder().settings(), news -> {});
      int rates = 0;
      while (table.next()) {
        for (int j = 0; j < table.values().length; j++) {
          String name = table.variables().get(j);
          assertThat(table.values()[j])
              .as(query)
              .isIn(Double.NaN, Double.valueOf(name.substring(1, 2)));
          rates += Double.isNaN(table.values()[j]) ? 0 : 1;
        }
      }
      assertThat(rates).isGreaterThan(400 * table.variables().size());
    }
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
    assertThat(Cli.run(watch(server.address(), "--by=hots")).err())
        .contains("--by hots", "Check the name");
    Cli lost = Cli.run(watch(server.address() + "/nowhere"));
    assertThat(lost.status()).isEqualTo(2);
    assertThat(lost.err()).contains("HTTP 404", "path prefix");
  }

  private void assertRefused(String query, String reason) {
    Cli run = Cli.run("watch", "--prometheus", server.address(), "--query", query, "--step=1s");
    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).contains(reason).hasLineCount(1);
  }
}
