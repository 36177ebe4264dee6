package org.corrwatch.prometheus.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.corrwatch.prometheus.internal.FakePrometheus.NOW;
import static org.corrwatch.prometheus.internal.FakePrometheus.STEP;

import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import org.corrwatch.Detector;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.spelling.Units;
import org.corrwatch.io.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrometheusTableTest extends WithFakePrometheus {
  private static final long T = NOW - 1000;

  @Test
  void longHistoryComesInAlignedPagesWithEveryRowOnce() throws IOException {
    assertThat(read(NOW - 25_000, NOW - 10)).isEqualTo(usual(NOW - 25_000, NOW - 10));
    assertThat(server.requests)
        .hasSizeLessThan(6)
        .allMatch(request -> request.points() <= 11_000 && request.millis("start") % STEP == 0);
    assertThat(log).isEmpty();
  }

  @Test
  void byDefaultItReadsEnoughToTrainAndStopsShortOfUnsettledSteps() throws IOException {
    assertThat(drain(open(null, TimeOrSpan.parse("now")))).isEqualTo(usual(NOW - 601, NOW - 2));
    assertThat(server.sleeps).isEmpty();
  }

  @Test
  void sinceCountsBackFromUntil() throws IOException {
    assertThat(drain(open(TimeOrSpan.parse("1h"), at(T)))).isEqualTo(usual(T - 240, T));
    assertThatThrownBy(() -> read(T, T - 1)).hasMessageContaining("after the end");
  }

  @Test
  void samplesThatArriveWithinTheDelayAreInTheirRow() throws IOException {
    server.series.put("b", step -> server.millis() < step * STEP + 29_000 ? null : -step);
    assertThat(read(NOW - 5, NOW + 20)).isEqualTo(usual(NOW - 5, NOW + 20));
  }

  @Test
  void clockThatRunsAheadOfTheServerReadsNothingEarly() throws IOException {
    server.skew = -600_000;
    server.series.put("b", step -> -Math.min(step, server.step()));
    assertThat(read(NOW - 50, NOW)).isEqualTo(usual(NOW - 50, NOW));
  }

  @Test
  void backlogThatIsFilledLaterLosesNoRow() throws IOException {
    // For 25 minutes nothing is written: the last sample is repeated for five, then there is none.
    for (int i = 1; i <= 3; i++) {
      long factor = i;
      server.series.put(
          "late" + i,
          step -> {
            boolean behind = step > NOW && server.step() < NOW + 100;
            return !behind ? (Long) (factor * step) : step <= NOW + 20 ? factor * NOW : null;
          });
    }
    server.series.keySet().removeAll(List.of("a", "b"));
    List<Row> rows = read(NOW - 20, NOW + 110);
    assertThat(rows).hasSize(131).allMatch(row -> row.values().get("late2") == 2.0 * row.step());
    assertThat(log).anyMatch(line -> line.contains("no new samples since"));
    assertThat(notices).isEmpty();
  }

  @Test
  void emptinessGivesNoRows() throws IOException {
    server.series.replaceAll(
        (name, values) ->
            step -> step < T || (step > T + 9 && step < T + 250) ? null : values.apply(step));
    List<Row> rows = read(T - 40_000, T + 259);
    assertThat(rows.subList(0, 10)).isEqualTo(usual(T, T + 9));
    assertThat(rows.subList(10, rows.size())).isEqualTo(usual(T + 250, T + 259));
    assertThat(log).anyMatch(line -> line.contains("history begins at"));
    assertThat(notices).singleElement().asString().contains("no new samples for the 1h after");
  }

  @Test
  void serverThatHasJustStartedIsWaitedFor() throws IOException {
    server.series.replaceAll((name, values) -> step -> step < NOW ? null : values.apply(step));
    assertThat(drain(open(null, at(NOW + 3)))).isEqualTo(usual(NOW, NOW + 3));
  }

  @Test
  void tooFewSeriesAreRefusedWithTheirNumber() {
    server.series.remove("b");
    assertThatThrownBy(() -> open(null, null))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("q gives 1 series", "at least 2");
    server.series.clear();
    assertThatThrownBy(() -> open(null, null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("q gives no samples");
  }

  @Test
  void specialValuesAreMissing() throws IOException {
    List<String> special = List.of("1.5e3", "NaN", "+Inf", "-Inf");
    server.series.put("c", step -> special.get(Math.floorMod(step - T, 4)));
    assertThat(read(T, T + 3))
        .extracting(row -> row.values().get("c"))
        .containsExactly(1500.0, Double.NaN, Double.NaN, Double.NaN);
  }

  @Test
  void seriesHasAColumnFromItsFirstSampleUntilItIsLongGone() throws IOException {
    server.series.put("aa", step -> step >= T + 10 && step < T + 20 ? 7 : null);
    Table table = open(at(T), at(T + 400));
    List<String> names = table.variables();
    int changes = 0;
    for (int row = 0; table.next(); row++) {
      changes += table.variables() == names ? 0 : 1;
      names = table.variables();
      if (row >= 10 && row < 19 + SeriesColumns.ROWS_BEFORE_LEAVING) {
        assertThat(names).containsExactly("a", "aa", "b");
        assertThat(table.values())
            .containsExactly((double) (T + row), row < 20 ? 7 : Double.NaN, (double) (-T - row));
      } else {
        assertThat(names).containsExactly("a", "b");
      }
    }
    assertThat(changes).isEqualTo(2);
  }

  @Test
  void fitfulSeriesLeavesOnceAtMost() throws IOException {
    server.series.put("aa", step -> (step - T) % 100 == 10 ? 7 : null);
    Table table = open(at(T), at(T + 700));
    for (int row = 0; table.next(); row++) {
      boolean there = row >= 110 || (row >= 10 && row < 10 + SeriesColumns.ROWS_BEFORE_LEAVING);
      assertThat(table.variables().contains("aa")).as("row " + row).isEqualTo(there);
    }
  }

  @Test
  void namelessSeriesOfSeveralQueriesStayApart() throws IOException {
    server.series.put("-x", step -> step);
    queries = List.of("cpu = rate(c{mode=\"user\"}[1m])", "up == 1");
    assertThat(read(T, T).get(0).values())
        .containsOnlyKeys(
            "a",
            "b",
            "cpu{__name__=\"a\"}",
            "cpu{__name__=\"b\"}",
            "cpu{host=\"-x\"}",
            "up == 1{host=\"-x\"}");
    assertThat(server.requests)
        .extracting(request -> request.form().get("query"))
        .containsOnly("rate(c{mode=\"user\"}[1m])", "up == 1");
  }

  @Test
  void nameTakesThePlaceOfTheMetricsAndACounterStaysOne() throws IOException {
    server.series.clear();
    server.series.put("c_total", step -> 30 * step);
    queries = List.of("today=c_total", "earlier=c_total offset 1d", "any=c_total or d");
    assertThat(read(T, T).get(0).values())
        .isEqualTo(Map.of("today", 2.0, "earlier", 2.0, "any{__name__=\"c_total\"}", 2.0));
  }

  @Test
  void stateThatKnowsItsSeriesByTheirMetricKeepsThoseNames() throws IOException {
    queries = List.of("today=q");
    ReadPlan plan = plan(null, at(T + 1));
    assertThat(plan.continuing(plan.identity())).isEqualTo(plan);
    ReadPlan former = plan.continuing("--step 15s --query today=q");
    assertThat(former.identity()).isEqualTo("--step 15s --query today=q");
    Instant after = Instant.ofEpochMilli(T * STEP);
    assertThat(drain(PrometheusTable.resume(client(), former, after, log::add)))
        .isEqualTo(usual(T + 1, T + 1));
  }

  @Test
  void queriesThatCollideAreBothWatchedAndThoseThatOverlapOnce() throws IOException {
    queries = List.of("q", "q offset 1d");
    assertThat(read(T, T + 5).get(0).values()).containsOnlyKeys("a", "b");
    server.series.put("a", step -> step + server.requests.size());
    assertThat(read(T, T + 5).get(0).values())
        .containsOnlyKeys("a", "b", "{\"q offset 1d\",__name__=\"a\"}");
  }

  @Test
  void newestSamplesOfVictoriaMetricsAreLeftAlone() throws IOException {
    server.series.replaceAll(
        (name, values) -> step -> values.apply(Math.min(step, (server.millis() - 31_000) / STEP)));
    server.fault = request -> server.reply(200, server.matrix(request, ""), "X-Server-Hostname: a");
    assertThat(read(NOW - 5, NOW + 20)).isEqualTo(usual(NOW - 5, NOW + 20));
    assertThat(log).singleElement().asString().contains("--delay is 32s");
  }

  @Test
  void countersBecomeRatesAndAResetIsMissing() throws IOException {
    server.series.put("c_total", step -> step < T + 2 ? 30 * step : 45 * (step - T));
    assertThat(read(T, T + 4))
        .extracting(row -> row.values().get("c_total"))
        .containsExactly(2.0, 2.0, Double.NaN, 3.0, 3.0);
    assertThat(log).singleElement().asString().contains("c_total", "rate per second");
  }

  @Test
  void gaugeWithACountersNameKeepsItsFalls() throws IOException {
    server.series.put("thread_count", step -> 15 * (step % 2));
    assertThat(read(T, T + 3))
        .extracting(row -> row.values().get("thread_count"))
        .containsExactly(-1.0, 1.0, -1.0, 1.0);
  }

  @Test
  void samplesRepeatedWhileTheServerWasDownAreNotABurstOfEveryCounter() throws IOException {
    LongUnaryOperator scraped = step -> step > T + 5 && step < T + 15 ? T + 5 : step;
    server.series.clear();
    for (String name : List.of("x_total", "y_total", "z_total")) {
      server.series.put(name, step -> 30 * scraped.applyAsLong(step));
    }
    assertThat(read(T, T + 20))
        .hasSize(12)
        .extracting(Row::values)
        .containsOnly(Map.of("x_total", 2.0, "y_total", 2.0, "z_total", 2.0));
  }

  @Test
  void sampleTimesAreAskedForAroundALoneRepeatAndInFewRequestsForCounters() throws IOException {
    for (int j = 0; j < 100; j++) {
      server.series.put("g" + j, step -> step);
    }
    server.sampled.put("a", step -> step == T + 100 ? T + 99 : step);
    assertThat(read(T, T + 800))
        .filteredOn(row -> row.values().get("a").isNaN())
        .extracting(Row::step)
        .containsExactly(T + 100);
    assertThat(stepsOfSampleTimes()).isNotEmpty().allMatch(steps -> steps < 100);

    server.requests.clear();
    server.series.put("c_total", step -> 30 * step);
    server.sampled.put("c_total", step -> step);
    assertThat(read(T, T + 800)).extracting(row -> row.values().get("c_total")).containsOnly(2.0);
    assertThat(stepsOfSampleTimes()).hasSizeLessThan(10);
  }

  private List<Long> stepsOfSampleTimes() {
    return server.requests.stream()
        .filter(request -> request.form().get("query").contains("timestamp("))
        .map(request -> (request.millis("end") - request.millis("start")) / FakePrometheus.STEP)
        .toList();
  }

  @Test
  void lastSampleThatTheServerRepeatsIsMissingWhereverARunResumes() throws IOException {
    queries = List.of("a or b or c_total");
    server.series.put("c_total", step -> 30 * step);
    server.sampled.put("c_total", step -> step > T + 5 && step < T + 25 ? T + 5 : step);
    List<Row> whole = read(T, T + 30);
    for (Row row : whole) {
      boolean repeated = row.step() > T + 5 && row.step() < T + 25;
      assertThat(row.values().get("c_total")).isEqualTo((Double) (repeated ? Double.NaN : 2.0));
    }
    assertThat(server.requests).hasSize(6);
    for (int taken = 1; taken < whole.size(); taken += 3) {
      assertThat(drain(resume(T + taken - 1, T + 30))).isEqualTo(whole.subList(taken, 31));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 400, 403, 500})
  void counterThatTrulyStopsOrMayHaveIsZeroAtOnce(int statusOfTimestamps) throws IOException {
    queries = List.of("a or b or c_total");
    server.series.put("c_total", step -> 30 * Math.min(step, T + 1));
    server.sampled.put("c_total", step -> step);
    server.fault =
        request ->
            statusOfTimestamps != 200 && request.form().get("query").contains("timestamp")
                ? server.reply(statusOfTimestamps, "no")
                : null;
    assertThat(read(T, T + 3))
        .extracting(row -> row.values().get("c_total"))
        .containsExactly(2.0, 2.0, 0.0, 0.0);
    assertThat(log).hasSize(statusOfTimestamps == 200 ? 1 : 2);
  }

  @Test
  void counterThatIsScrapedSeldomKeepsItsRateBetweenSamples() throws IOException {
    queries = List.of("a or b or c_total");
    server.series.put("c_total", step -> 30 * step);
    server.sampled.put("c_total", step -> step - step % 4);
    assertThat(read(T, T + 30)).extracting(row -> row.values().get("c_total")).containsOnly(2.0);
  }

  @Test
  void seriesAreNamedByUnit() throws IOException {
    server.series.put("-x", step -> step);
    queries = List.of("cpu=q");
    Table table =
        PrometheusTable.open(
            client(), plan(at(T), at(T)).by("host"), Detector.builder().settings(), log::add);
    assertThat(table.variables()).contains(Units.name("-x", "cpu"));
  }

  @Test
  void stepFinerThanTheScrapesIsPointedOut() throws IOException {
    server.series.put("a", step -> step / 4);
    server.series.put("b", step -> (step + 1) / 4);
    assertThat(read(T, T + 99)).hasSize(100);
    assertThat(log).singleElement().asString().contains("rows repeat", "Use --step 1m.");
  }

  @Test
  void chosenStepIsThatOfMostSeriesAndIgnoresIdleOnes() throws IOException {
    ReadPlan usual = plan(null, null);
    server.series.put("slow", step -> step / 8);
    assertThat(ScrapeInterval.choose(client(), usual, log::add)).hasSeconds(15);
    server.series.clear();
    for (int i = 0; i < 9; i++) {
      long[] changes = new SplittableRandom(i).longs(10, NOW - 80, NOW).toArray();
      server.series.put("idle" + i, step -> Arrays.stream(changes).filter(t -> t < step).count());
    }
    assertThat(ScrapeInterval.choose(client(), usual, log::add)).hasSeconds(15);
    assertThat(log).isEmpty();
    server.series.put("a", step -> step * 3 / 4);
    assertThat(ScrapeInterval.choose(client(), usual, news -> {})).hasSeconds(20);
    server.series.put("a", step -> step / 2);
    server.series.put("b", step -> (step + 1) / 2);
    assertThat(ScrapeInterval.choose(client(), usual, log::add)).hasSeconds(30);
    assertThat(log).singleElement().asString().contains("every 30s");
  }

  @Test
  void rateOverManyStepsIsPointedOut() throws IOException {
    queries = List.of("irate(a[5m])", "rate(b[1m])");
    read(T, T);
    assertThat(log).isEmpty();
    queries = List.of("sum by (job) (rate(a{b=\"c\"}[5m]))");
    read(T, T);
    assertThat(log).singleElement().asString().contains("irate()");
  }

  @Test
  void resumingAtAnyRowGivesTheSameRows() throws IOException {
    LongFunction<Object> resetting = step -> (step % 23) * (step % 23);
    server.series.put("c_total", resetting);
    server.series.put("d_count", step -> step * step % 7);
    server.series.put("e", step -> step % 5 == 0 ? null : step);
    server.series.put("gone", step -> step < T + 8 ? step : null);
    List<Row> whole = read(T + 1, T + 45);
    for (int taken = 1; taken <= whole.size(); taken++) {
      assertThat(drain(resume(T + taken, T + 45))).isEqualTo(whole.subList(taken, whole.size()));
    }
  }

  @Test
  void eachWarningIsGivenOnce() throws IOException {
    String more = ",\"warnings\":[\"PromQL warning: mixed\"],\"infos\":[\"not a counter\"]";
    server.fault = request -> server.reply(200, server.matrix(request, more));
    assertThat(read(NOW - 5, NOW + 5)).isEqualTo(usual(NOW - 5, NOW + 5));
    assertThat(notices)
        .containsExactly(
            "Prometheus warns: PromQL warning: mixed.", "Prometheus warns: not a counter.");
  }
}
