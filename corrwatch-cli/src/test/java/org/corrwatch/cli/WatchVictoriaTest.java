package org.corrwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.cli.RealPrometheus.await;

import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Holds {@code watch} on a real VictoriaMetrics against the library on the same generated rows. */
class WatchVictoriaTest extends WithRealServer {
  private Process victoria;
  private String url;

  @BeforeEach
  void startWithRowsUpToNow() throws Exception {
    RealPrometheus.assumeInstalled("victoria-metrics");
    String address = "127.0.0.1:" + RealPrometheus.freePort();
    url = "http://" + address;
    Path log = directory.resolve("victoria.log");
    victoria =
        new ProcessBuilder(
                "victoria-metrics", "-storageDataPath=data", "-httpListenAddr=" + address)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    await("VictoriaMetrics", () -> Files.readString(log).contains("pprof handlers are exposed"));
    generate(1200, 3000, 700); // the later ones become visible as the clock passes them
    StringBuilder text = new StringBuilder(samples(Long::toString));
    // For some steps, as in a deploy, a join on the pod has two candidates.
    for (int row = 0; row < rows.length; row++) {
      text.append("pod{name=\"old\"} 1 " + time(row).toEpochMilli() + "\n");
    }
    for (int row = 600; row < 610; row++) {
      text.append("pod{name=\"new\"} 1 " + time(row).toEpochMilli() + "\n");
    }
    HTTP.send(
        HttpRequest.newBuilder(URI.create(url + "/api/v1/import/prometheus"))
            .POST(HttpRequest.BodyPublishers.ofString(text.toString()))
            .build(),
        HttpResponse.BodyHandlers.discarding());
    String count = url + "/api/v1/export?match=pod%7Bname=%22new%22%7D";
    await(
        "the samples",
        () -> {
          fetch(url + "/internal/force_flush");
          return fetch(count).body().contains(Long.toString(time(609).toEpochMilli()));
        });
  }

  @AfterEach
  void stop() {
    if (victoria != null) {
      victoria.destroyForcibly().onExit().join();
    }
  }

  @Test
  void copiesInTheNewestSecondsAreNotTakenAsRows() throws Exception {
    Cli run = Cli.run(watch(url + "/vmui/?#/?g0.expr=load", "--since", time(0), "--until=now"));
    Instant copiesBegin = Instant.now().minusSeconds(30);
    assertThat(run.status()).as(run.err()).isZero();
    int taken = run.events("summary").get(0).get("rows").asInt();
    assertThat(time(taken - 1)).isBetween(time(850), copiesBegin);
    assertThat(findings(run.out())).isEqualTo(detect(taken));
    assertThat(run.err()).contains("--delay is 32s");
  }

  @Test
  void stepsWithDuplicateSeriesArePassedOverButAWrongQueryIsNot() {
    Cli run = query("load * on () group_left () pod");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.events("notice")).singleElement().asString().contains("duplicate time series");
    assertThat(run.events("summary").get(0).get("rows").asInt()).isBetween(830, 840);
    assertThat(run.events("alarm")).singleElement().asString().contains("h1", "h4");
    assertThat(query("load(").status()).isEqualTo(2);
  }

  private Cli query(String query) {
    return Cli.run(
        "watch",
        "--prometheus",
        url,
        "--query",
        query,
        "--step=100ms",
        "--format=jsonl",
        "--arl=100000",
        "--since",
        time(0),
        "--until",
        time(849));
  }
}
