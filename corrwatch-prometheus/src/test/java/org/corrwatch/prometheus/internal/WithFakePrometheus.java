package org.corrwatch.prometheus.internal;

import static org.corrwatch.prometheus.internal.FakePrometheus.STEP;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.corrwatch.Detector;
import org.corrwatch.io.table.Table;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;

/** A fake server with two series whose values tell their step, and options to read it with. */
@Timeout(60)
abstract class WithFakePrometheus {
  record Row(long step, Map<String, Double> values) {}

  final List<String> log = new ArrayList<>();
  final List<String> notices = new ArrayList<>();
  FakePrometheus server;
  String url;
  List<String> queries = List.of("q");
  Path tokenFile;
  String user;
  String tenant;
  List<String> headers = List.of();
  Path headerFile;
  Map<String, String> environment = Map.of();
  Duration timeout = Duration.ofSeconds(30);
  Duration retryFor;

  @BeforeEach
  void startServer() throws IOException {
    server = new FakePrometheus();
    url = server.url();
    server.series.put("a", step -> step);
    server.series.put("b", step -> -step);
  }

  @AfterEach
  void stopServer() throws IOException {
    server.close();
  }

  PrometheusClient client() throws IOException {
    ServerUrl address = ServerUrl.parse(url);
    ExtraHeaders extra = ExtraHeaders.of(headers, headerFile);
    Credentials credentials =
        Credentials.of(address, tokenFile, user, null, tenant, extra, environment);
    Certificates none = Certificates.of(null, null, null);
    return new PrometheusClient(new HttpTransport(address, credentials, none, timeout), server);
  }

  ReadPlan plan(TimeOrSpan since, TimeOrSpan until) throws IOException {
    Duration step = Duration.ofMillis(STEP);
    return new ReadPlan(
        Query.parse(queries), step, since, until, ReadPlan.usualDelay(step), retryFor);
  }

  static TimeOrSpan at(long step) {
    return new TimeOrSpan(step * STEP, false);
  }

  Table open(TimeOrSpan since, TimeOrSpan until) throws IOException {
    return PrometheusTable.open(
        client(), plan(since, until), Detector.builder().settings(), log::add);
  }

  Table resume(long after, long last) throws IOException {
    return PrometheusTable.resume(
        client(), plan(null, at(last)), Instant.ofEpochMilli(after * STEP), log::add);
  }

  List<Row> read(long first, long last) throws IOException {
    return drain(open(at(first), at(last)));
  }

  List<Row> drain(Table table) throws IOException {
    List<Row> rows = new ArrayList<>();
    while (table.next()) {
      Map<String, Double> values = new TreeMap<>();
      for (int i = 0; i < table.values().length; i++) {
        values.put(table.variables().get(i), table.values()[i]);
      }
      rows.add(new Row(table.time().toEpochMilli() / STEP, values));
      notices.addAll(table.takeNotices());
    }
    notices.addAll(table.takeNotices());
    return rows;
  }

  /** Returns the rows that the two usual series should give. */
  static List<Row> usual(long first, long last) {
    return LongStream.rangeClosed(first, last)
        .mapToObj(step -> new Row(step, Map.of("a", (double) step, "b", (double) -step)))
        .toList();
  }
}
