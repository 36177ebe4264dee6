package org.corrwatch.prometheus.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.corrwatch.prometheus.internal.FakePrometheus.NOW;
import static org.corrwatch.prometheus.internal.FakePrometheus.STEP;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.corrwatch.io.InputException;
import org.corrwatch.io.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerFaultsTest extends WithFakePrometheus {
  private static final long T = NOW - 1000;

  @ParameterizedTest
  @CsvSource({
    "400, bad_data, parse error: unclosed brace, refused the query q: parse error: unclosed brace",
    "422, execution, unknown function, unknown function",
    "422, execution, vector cannot contain metrics with the same labelset, a --query of its own",
    "422, execution, query would load too many samples, for a single step",
    "401, '', no org id, --tenant",
    "403, '', forbidden, --bearer-token-file",
    "404, '', not found, path prefix"
  })
  void refusalsFailAtOnceWithTheReason(int status, String type, String words, String expected) {
    server.fault = request -> server.error(status, type, words);
    assertThatThrownBy(() -> open(null, null))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words, expected);
    assertThat(server.requests).hasSize(1);
  }

  @Test
  void webPageIsNotTakenForAnOutage() {
    server.fault = request -> server.reply(200, "<html>Sign in</html>");
    assertThatThrownBy(() -> open(null, null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("something other than a query's result");
  }

  @Test
  void passingFaultsOfEveryKindLoseNoRow() throws IOException {
    List<Supplier<byte[]>> faults =
        List.of(
            () -> server.reply(503, "Service Unavailable"),
            () -> server.reply(429, "too many outstanding requests"),
            () -> server.reply(502, "<html>Bad Gateway</html>"),
            () -> server.reply(404, "no route"),
            () -> server.error(500, "internal", "storage"),
            () -> server.error(503, "timeout", "query timed out"),
            () -> server.reply(200, "{\"status\":\"success\",\"data\":{\"result\":[{\"metr"),
            () -> server.reply(200, "{\"status\"", "Content-Length: 999"),
            () -> server.reply(200, "not gzip", "Content-Encoding: gzip"),
            () -> "garbage\r\n\r\n".getBytes(UTF_8),
            () -> new byte[0]);
    server.fault =
        request -> {
          int number = server.requests.size();
          return number % 3 == 0 ? faults.get(number / 3 % faults.size()).get() : null;
        };
    assertThat(read(NOW - 100, NOW + 40)).isEqualTo(usual(NOW - 100, NOW + 40));
    assertThat(server.requests).hasSizeGreaterThan(3 * faults.size());
  }

  @Test
  void outageLongerThanAPageIsCaughtUp() throws IOException {
    Table table = open(at(NOW - 10), null);
    long back = NOW + 12_000;
    server.fault =
        request -> server.step() < back ? server.reply(503, "", "Retry-After: 86400") : null;
    for (long step = NOW - 10; step <= back + 5; step++) {
      assertThat(table.next()).isTrue();
      assertThat(table.values()).containsExactly((double) step, (double) -step);
    }
    assertThat(server.sleeps).contains(600_000L).allMatch(millis -> millis <= 600_000);
    assertThat(server.requests).allMatch(request -> request.points() <= 11_000);
    assertThat(log).hasSize(2).last().asString().contains("answers again, after 2d");
  }

  @Test
  void pausesDoubleToHalfAMinuteUntilPatienceEnds() {
    server.fault = request -> server.reply(503, "starting");
    assertThatThrownBy(() -> read(T, T + 1))
        .isNotInstanceOf(InputException.class)
        .hasMessageContainingAll("HTTP 503 (starting)", "gave up after 5m");
    for (int i = 0; i < server.sleeps.size(); i++) {
      long pause = Math.min(30_000, 500L << i);
      assertThat(server.sleeps.get(i)).isBetween(pause * 3 / 4, pause);
    }
    assertThat(log).hasSize(1);
  }

  @Test
  void serverNeverReachedIsGivenUpSoonUnlessAskedOrResuming() throws IOException {
    server.close();
    long start = server.millis();
    assertThatThrownBy(() -> open(null, null)).hasMessageContaining("cannot be reached");
    assertThat(server.millis() - start).isBetween(5_000L, 8_000L);
    assertThatThrownBy(() -> resume(T, T + 1).next()).hasMessageContaining("gave up after 5m");
    retryFor = Duration.ofMinutes(2);
    assertThatThrownBy(() -> open(null, null)).hasMessageContaining("gave up after 2m");
  }

  @Test
  void pagesShrinkToWhatTheServerCanLoad() throws IOException {
    server.fault =
        request ->
            request.points() > 70 ? server.error(422, "execution", "too many samples") : null;
    assertThat(read(T, T + 900)).isEqualTo(usual(T, T + 900));
    assertThat(server.sleeps).isEmpty();
    assertThat(server.requests).hasSizeLessThan(30);
  }

  @Test
  void limitReportedAsAServerErrorShrinksPagesToo() throws IOException {
    server.fault = request -> request.points() > 70 ? server.reply(500, "limit exceeded") : null;
    assertThat(read(T, T + 200)).isEqualTo(usual(T, T + 200));
  }

  @Test
  void replyThatStallsIsTimedOutAndAskedForInHalves() throws IOException {
    timeout = Duration.ofSeconds(2);
    server.linger = true;
    server.fault = request -> request.points() > 70 ? server.reply(200, "{\"status\"") : null;
    assertThat(read(T, T + 99)).isEqualTo(usual(T, T + 99));
    assertThat(log.get(0)).contains("did not answer within 2s");
  }

  @Test
  void interruptEndsARequest() {
    Thread reader = Thread.currentThread();
    server.linger = true;
    server.fault =
        request -> {
          reader.interrupt();
          return new byte[0];
        };
    assertThatThrownBy(() -> open(null, null)).isInstanceOf(InterruptedIOException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void stepsAtWhichAWorkingQueryIsAmbiguousAreLeftOut() throws IOException {
    server.fault =
        request ->
            request.millis("start") <= (T + 52) * STEP && request.millis("end") >= (T + 50) * STEP
                ? server.error(422, "execution", "many-to-many matching not allowed")
                : null;
    List<Row> rows = read(T, T + 200);
    assertThat(rows.subList(0, 50)).isEqualTo(usual(T, T + 49));
    assertThat(rows.subList(50, rows.size())).isEqualTo(usual(T + 53, T + 200));
    assertThat(notices).hasSize(2).first().asString().contains("many-to-many", "left out");
  }
}
