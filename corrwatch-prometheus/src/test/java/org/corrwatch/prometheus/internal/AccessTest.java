package org.corrwatch.prometheus.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.corrwatch.prometheus.internal.FakePrometheus.NOW;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.corrwatch.io.InputException;
import org.corrwatch.io.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccessTest extends WithFakePrometheus {
  private static final long T = NOW - 1000;

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "localhost:9090, http://localhost:9090/api/v1/query_range",
    "HTTPS://host/prom//, https://host/prom/api/v1/query_range",
    "http://[::1]:9090/api/v1, http://[::1]:9090/api/v1/query_range",
    "http://host/p/graph?g0.expr=up, http://host/p/api/v1/query_range",
    "http://host/query?g0.expr=up{a=\"b\"}&g0.tab=graph, http://host/api/v1/query_range",
    "http://host:8428/vmui/?#/?g0.expr=up, http://host:8428/api/v1/query_range",
    "http://host/select/0/vmui/#/, http://host/select/0/prometheus/api/v1/query_range",
    "http://query, http://query/api/v1/query_range",
    "http://me:p@ss@host?dedup=false, http://host/api/v1/query_range?dedup=false"
  })
  void addressesAreTakenAsPeopleCopyThem(String given, String endpoint) throws IOException {
    assertThat(ServerUrl.parse(given).rangeQuery("")).hasToString(endpoint);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ftp://me:hush@host", "http://me:hush@", "http://me:hush/1@host", "me:hush%z@h"})
  void badAddressIsRefusedWithoutItsPassword(String given) {
    assertThatThrownBy(() -> ServerUrl.parse(given))
        .isInstanceOf(InputException.class)
        .hasMessageNotContaining("hush")
        .hasNoCause();
  }

  @ParameterizedTest
  @CsvSource({
    "http://host/a, http://HOST:80/b, true",
    "http://host, https://host/, true",
    "http://host:9090, https://host/, false",
    "https://host, http://host/, false",
    "https://host, https://host:8443/, false",
    "https://host, https://other.host/, false"
  })
  void credentialsAreForOneOrigin(String own, URI target, boolean trusted) throws IOException {
    assertThat(ServerUrl.parse(own).trusts(target)).isEqualTo(trusted);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/query/api/v1/query_range", "/api/v1/query_range"})
  void queryAtTheEndIsAPrefixIfThatAnswersAndElseAPage(String served) throws IOException {
    url += "/query";
    server.fault = request -> request.path().equals(served) ? null : server.reply(404, "");
    assertThat(read(T, T + 2)).isEqualTo(usual(T, T + 2));
    assertThat(log).isEmpty();
  }

  @Test
  void headersGoWithEveryRequestAndTheirFileMayBeAwayWhileItRotates() throws IOException {
    headers = List.of("X-Scope-OrgID: a|b", "user-agent:mine");
    headerFile = Files.writeString(directory.resolve("headers"), "# ours\r\n\r\nX-Key: first\r\n");
    retryFor = Duration.ofMinutes(1);
    Table table = open(at(NOW - 3), at(NOW));
    assertThat(server.requests)
        .allSatisfy(
            request ->
                assertThat(request.headers())
                    .containsEntry("X-Scope-OrgID", "a|b")
                    .containsEntry("User-Agent", "mine")
                    .containsEntry("X-Key", "first"));
    Files.delete(headerFile);
    assertThatThrownBy(() -> drain(table)).hasMessageContainingAll("does not exist", "gave up");
    Files.writeString(headerFile, "X-Key: second");
    drain(table);
    assertThat(server.last().headers()).containsEntry("X-Key", "second");
  }

  @ParameterizedTest
  @CsvSource({
    "Authorization: Token hush-hush, HTTP 401",
    "X-Api-Key hush-hush, NAME: VALUE",
    "X-Api-Key: hush-hüsh, NAME: VALUE",
    "Host: hush-hush, cannot set Host",
    "x-scope-orgid: hush-hush, given twice"
  })
  void valueOfAHeaderIsInNoMessage(String header, String reason) {
    headers = List.of(header);
    tenant = "team-a";
    server.fault = request -> server.reply(401, "no such token: hush-hush");
    assertThatThrownBy(() -> read(T, T))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason)
        .hasMessageNotContaining("hush");
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 401})
  void requestThatTheServerEchoesShowsNoParameterOrHeader(int status) throws IOException {
    url += "/?sig=hush%2Fhush&pin=4711";
    headers = List.of("X-Team: hush/marlin", "X-Pin: 0815");
    server.fault =
        request -> {
          String echo = "?sig=hush%2Fhush " + request.form() + request.headers();
          return status == 401
              ? server.reply(401, echo)
              : server.reply(200, server.matrix(request, ",\"infos\":[\"" + echo + "\"]"));
        };
    String said = catchThrowable(() -> read(T, T)) + " " + notices;
    assertThat(said).contains("pin=<secret>").doesNotContain("hush", "marlin", "=4711", "=0815");
  }

  @Test
  void longQueryIsPostedUnderThePrefix() throws IOException {
    url += "/prom/?dedup=false";
    read(T, T);
    assertThat(server.last().method()).isEqualTo("GET");
    queries = List.of("x{host=~\"" + "é&+|".repeat(1000) + "\"}");
    assertThat(read(T, T + 2)).isEqualTo(usual(T, T + 2));
    assertThat(server.last().method()).isEqualTo("POST");
    assertThat(server.last().path()).isEqualTo("/prom/api/v1/query_range");
    assertThat(server.last().form())
        .containsEntry("query", queries.get(0))
        .containsEntry("dedup", "false");
  }

  @Test
  void tokenFileIsReadAgainAsItRotates() throws IOException {
    tokenFile = Files.writeString(directory.resolve("token"), "first\n");
    environment = Map.of(Credentials.TOKEN_VARIABLE, "outranked");
    tenant = "team-a";
    Table table = open(at(NOW - 3), at(NOW));
    assertThat(server.last().headers())
        .containsEntry("Authorization", "Bearer first")
        .containsEntry("X-Scope-OrgID", "team-a");
    Files.writeString(tokenFile, "second");
    drain(table);
    assertThat(server.last().headers()).containsEntry("Authorization", "Bearer second");
  }

  @Test
  void passwordComesFromTheEnvironmentOrTheAddress() throws IOException {
    String expected = "Basic " + Base64.getEncoder().encodeToString("me:a+/é".getBytes(UTF_8));
    user = "me";
    assertThatThrownBy(this::client).hasMessageContaining(Credentials.PASSWORD_VARIABLE);
    environment = Map.of(Credentials.PASSWORD_VARIABLE, "a+/é");
    read(T, T);
    user = null;
    environment = Map.of();
    url = url.replace("//", "//me:a+%2F%C3%A9@");
    read(T, T);
    assertThat(server.requests).allMatch(r -> expected.equals(r.headers().get("Authorization")));
    assertThat(client().url()).hasToString(server.url());
  }

  @ParameterizedTest
  @ValueSource(strings = {"hush-hush", "hush\nhush"})
  void secretIsInNoMessage(String token) {
    environment = Map.of(Credentials.TOKEN_VARIABLE, token);
    server.fault = request -> server.reply(401, "bad " + request.headers().get("Authorization"));
    Throwable failure = catchThrowable(() -> read(T, T));
    assertThat(failure).isInstanceOf(InputException.class).hasMessageContaining("bearer token");
    assertThat(failure.getCause()).hasMessageNotContaining("hush").hasNoCause();
    assertThat(failure).hasMessageNotContaining("hush");
  }

  @Test
  void credentialsFollowARedirectOnlyWithinTheServer() throws IOException {
    environment = Map.of(Credentials.TOKEN_VARIABLE, "hush");
    tenant = "team-a";
    headers = List.of("X-Key: hush");
    queries = List.of("q".repeat(3000));
    try (FakePrometheus other = new FakePrometheus()) {
      other.series.putAll(server.series);
      server.fault =
          request ->
              server.reply(
                  302,
                  "",
                  "Location: " + (request.path().equals("/moved") ? other.url() : "/moved"));
      assertThat(read(T, T + 2)).isEqualTo(usual(T, T + 2));
      assertThat(server.requests).allMatch(r -> r.headers().containsKey("Authorization"));
      assertThat(other.last().headers())
          .doesNotContainKeys("Authorization", "X-Scope-OrgID", "X-Key");

      other.fault = request -> other.reply(401, "");
      assertThatThrownBy(() -> read(T, T)).hasMessageContainingAll(other.url(), "never follow");
    }
  }

  @Test
  void redirectLoopEnds() {
    server.fault = request -> server.reply(307, "", "Location: /again");
    assertThatThrownBy(() -> read(T, T))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("loop");
  }
}
