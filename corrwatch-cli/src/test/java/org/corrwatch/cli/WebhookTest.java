package org.corrwatch.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.corrwatch.cli.RealPrometheus.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sends to a receiver of its own, on loopback. */
class WebhookTest {
  private static final SeededCsv ROWS = SeededCsv.changingAt(601, 800).timed(i -> i);

  private final List<JsonNode> received = new CopyOnWriteArrayList<>();
  private final AtomicInteger refusals = new AtomicInteger();
  @TempDir Path dir;
  private HttpServer receiver;
  private String webhook;

  @BeforeEach
  void listen() throws IOException {
    receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    receiver.createContext(
        "/hush",
        exchange -> {
          try (exchange) {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            boolean refused = refusals.getAndDecrement() > 0;
            if (!refused) {
              received.add(Cli.parse(body));
            }
            exchange.sendResponseHeaders(refused ? 503 : 204, -1);
          }
        });
    receiver.start();
    webhook = "--webhook=http://127.0.0.1:" + receiver.getAddress().getPort() + "/hush";
  }

  @AfterEach
  void stopListening() {
    receiver.stop(0);
  }

  @Test
  void highIncidentsArriveInOrderThroughRetriesAndAreToldOnTheTerminal() throws IOException {
    refusals.set(1);
    Path events = dir.resolve("events");

    Cli run =
        Cli.pipe(
            ROWS.text(),
            "detect",
            "-",
            webhook,
            "--format=jsonl",
            "--output",
            events,
            "--fail-on-incident=high");

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err())
        .contains("HTTP 503", "x3")
        .containsIgnoringCase("incident 1")
        .doesNotContain("hush");
    assertThat(received.get(0).get("text").asText()).contains("x1", "x3", "correlation");
    assertThat(received)
        .extracting(body -> ((ObjectNode) body).<JsonNode>without("text"))
        .isEqualTo(
            Files.readAllLines(events).stream()
                .map(Cli::parse)
                .filter(event -> event.path("severity").asText().equals("high"))
                .toList());
  }

  @Test
  void deadReceiverHoldsUpNoRowAndLosesNoMessageOverAKill() throws Exception {
    refusals.set(Integer.MAX_VALUE);
    Path state = dir.resolve("state");
    Process run =
        Cli.process("detect", "-", webhook, "--state", state)
            .redirectErrorStream(true)
            .redirectOutput(dir.resolve("log").toFile())
            .start();
    try {
      run.getOutputStream().write(ROWS.text().getBytes(UTF_8));
      run.getOutputStream().flush();
      await(
          "every row",
          () ->
              Cli.run("status", "--state", state, "--format=jsonl")
                  .out()
                  .contains("\"row\":800,\"time\":\"2024-01-01T13:19:00Z\",\"training\""));
    } finally {
      run.destroyForcibly().onExit().join();
    }
    assertThat(Files.readString(state, ISO_8859_1)).doesNotContain("hush");
    refusals.set(0);

    Cli.pipe(ROWS.text(), "detect", "-", webhook, "--state", state);
    int count = received.size();
    Cli.pipe(ROWS.text(), "detect", "-", webhook, "--state", state);

    assertThat(received).isNotEmpty().hasSize(count).doesNotHaveDuplicates();
  }

  @Test
  void badAddressIsRefusedWithoutBeingShown() {
    Cli run = Cli.pipe(ROWS.text(), "detect", "-", "--webhook", "hush hush");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--webhook must be").doesNotContain("hush");
  }
}
