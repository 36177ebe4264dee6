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
import org.junit.jupiter.params.provider.ValueSource;

class ServerFaultsTest extends WithFakePrometheus {
  private static final long T = NOW - 1000;

  @ParameterizedTest
  @CsvSource({
    "400, bad_data, parse error: unclosed brace, refused the query q: parse error: unclosed brace",
    "422, execution, unknown function, unknown function",
    "422, execution, vector cannot contain metrics with the same labelset, a --query of its own",
    "422, execution, query would load too many samples, for a single step",
    "422, 422, timeout exceeded during query execution, HTTP 422",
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
            () -> server.reply(405, "not allowed"),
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

  @ParameterizedTest
  @CsvSource({
    "422, execution, many-to-many matching not allowed, 0",
    "422, 422, duplicate time series on the right side of `* on (host)`, 0",
    "422, execution, words that nobody has seen, 30",
    "422, execution, query would load too many samples, 30",
    "422, 422, timeout exceeded during query execution, 300",
    "500, internal, failed to fetch some blocks, 300"
  })
  void stepsThatAlwaysFailArePassedOverWithOneNotice(
      int status, String type, String words, int seconds) throws IOException {
    server.fault =
        request -> holds(request, T + 50, T + 86) ? server.error(status, type, words) : null;
    long start = server.millis();
    List<Row> rows = read(T, T + 200);
    assertThat(rows.subList(0, 50)).isEqualTo(usual(T, T + 49));
    assertThat(rows.subList(50, rows.size())).isEqualTo(usual(T + 87, T + 200));
    assertThat(notices).singleElement().asString().contains("no rows for the 9m15s after", words);
    assertThat(server.millis() - start).isLessThanOrEqualTo(1000L * seconds);
  }

  @Test
  void failingStepsAtTheEndAreReportedToo() throws IOException {
    server.fault =
        request ->
            server.requests.size() > 1 && holds(request, T + 10, NOW)
                ? server.error(422, "execution", "many-to-many")
                : null;
    assertThat(read(T, T + 29)).isEqualTo(usual(T, T + 9));
    assertThat(notices).singleElement().asString().contains("no rows for the 5m after");
  }

  @ParameterizedTest
  @CsvSource({
    "422, proxy Series(): rpc error: code = Aborted desc = failed to receive any data in 10s",
    "422, cannot execute query: timeout exceeded during query execution: 30.000 seconds",
    "422, words that nobody has seen",
    "400, words that nobody has seen",
    "401, token expired"
  })
  void hourInWhichEveryStepFailsLosesNoRow(int status, String words) throws IOException {
    Table table = open(at(NOW - 10), null);
    server.fault =
        request -> server.step() < NOW + 240 ? server.error(status, "execution", words) : null;
    for (long step = NOW - 10; step <= NOW + 250; step++) {
      assertThat(table.next()).isTrue();
      assertThat(table.values()).containsExactly((double) step, (double) -step);
      assertThat(table.takeNotices()).isEmpty();
    }
    assertThat(log).hasSize(2);
  }

  @Test
  void storeThatRestartsWhileTheOthersAnswerLosesNoRow() throws IOException {
    long back = server.millis() + 150_000;
    server.fault =
        request ->
            holds(request, T + 50, T + 500) && server.millis() < back
                ? server.error(422, "execution", "rpc error: code = Unavailable")
                : null;
    assertThat(read(T, T + 900)).isEqualTo(usual(T, T + 900));
  }

  @Test
  void resumedQueryHasWorkedBefore() throws IOException {
    server.fault =
        request -> server.requests.size() < 3 ? server.error(422, "422", "timeout exceeded") : null;
    assertThat(drain(resume(T, T + 5))).isEqualTo(usual(T + 1, T + 5));
  }

  @ParameterizedTest
  @ValueSource(strings = {",\"isPartial\":true", ",\"warnings\":[\"store 2 is down\"]"})
  void partialReplyIsAskedForAgain(String sign) throws IOException {
    long whole = server.millis() + 5000;
    server.series.put("b", step -> server.millis() < whole ? null : -step);
    server.fault =
        request -> server.millis() < whole ? server.reply(200, server.matrix(request, sign)) : null;
    assertThat(read(T, T + 99)).isEqualTo(usual(T, T + 99));
    assertThat(notices).isEmpty();
  }

  @Test
  void partialRepliesAreNeverUsedHoweverLongTheyLast() throws IOException {
    Table table = open(at(NOW - 10), null);
    server.series.put("b", step -> server.step() < NOW + 240 ? 0 : -step);
    server.fault = request -> server.step() < NOW + 240 ? partial(request) : null;
    for (long step = NOW - 10; step <= NOW + 250; step++) {
      assertThat(table.next()).isTrue();
      assertThat(table.values()).containsExactly((double) step, (double) -step);
    }
  }

  @Test
  void stepsWhoseStoreStaysAwayHaveNoRows() throws IOException {
    server.fault = request -> holds(request, T + 50, T + 86) ? partial(request) : null;
    assertThat(read(T, T + 200)).hasSize(164).noneMatch(row -> row.step() == T + 60);
    assertThat(notices).singleElement().asString().contains("no rows for the 9m15s", "partial");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void seriesThatVanishWithoutAWordAreAskedForAgain(boolean resumed) throws IOException {
    long back = server.millis() + 3000;
    long gone = resumed ? 0 : T + 50;
    for (String name : List.of("c", "d")) {
      server.series.put(name, step -> step >= gone && server.millis() < back ? null : step);
    }
    PrometheusTable table =
        (PrometheusTable) (resumed ? resume(T - 1, T + 99) : open(at(T), at(T + 99)));
    table.expect(resumed ? 4 : 0);
    assertThat(drain(table))
        .hasSize(100)
        .allMatch(row -> Double.valueOf((double) row.step()).equals(row.values().get("d")));
  }

  private byte[] partial(FakePrometheus.Request request) {
    return server.reply(200, server.matrix(request, ",\"isPartial\":true"));
  }

  @Test
  void everyNewWarningIsSeenAndHoldsNothingUp() throws IOException {
    String warning = ",\"warnings\":[\"PromQL warning: number %d, after 0.%d s\"]";
    server.fault =
        request ->
            server.reply(
                200,
                server.matrix(
                    request, warning.formatted(request.millis("end") / STEP % 50, server.step())));
    assertThat(read(NOW - 5, NOW + 99)).isEqualTo(usual(NOW - 5, NOW + 99));
    assertThat(notices).hasSize(50);
    assertThat(log).isEmpty();
  }

  private static boolean holds(FakePrometheus.Request request, long first, long last) {
    return request.millis("start") <= last * STEP && request.millis("end") >= first * STEP;
  }
}
