package org.corrwatch.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.corrwatch.Event;
import org.corrwatch.Settings;
import org.corrwatch.cli.internal.state.RunProgress;
import org.corrwatch.cli.internal.state.StateFile;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.io.internal.options.TimeScale;
import org.corrwatch.io.internal.text.Commands;
import org.corrwatch.io.table.Table;
import org.corrwatch.prometheus.internal.PrometheusClient;
import org.corrwatch.prometheus.internal.PrometheusTable;
import org.corrwatch.prometheus.internal.ReadPlan;
import org.corrwatch.prometheus.internal.ScrapeInterval;
import org.corrwatch.prometheus.internal.StatusServer;
import org.corrwatch.prometheus.internal.WatchStatus;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Watches the series of a Prometheus server. */
@Command(
    name = "watch",
    sortOptions = false,
    description = {
      "Watch Prometheus metrics, past and live.",
      "Learns what is normal from the server's history, catches up, and then follows. A SPAN is"
          + " like 15s or 1h30m; a WHEN is a span ago, a time like 2026-03-01T08:00Z, or now.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  corrwatch watch --prometheus localhost:9090 --query node_network_receive_bytes_total",
      "  corrwatch watch --prometheus localhost:9090 --since 2d --until now --report report.html \\",
      "      --query 'requests=sum by (job) (irate(http_requests_total[2m]))' --query node_load1",
      "  corrwatch watch --prometheus localhost:9090 --query node_load1 --state state --listen 9788"
    })
final class WatchCommand implements Callable<Integer> {
  private static final Duration USUAL_STEP = Duration.ofSeconds(15);

  @Spec CommandSpec command;

  @Mixin PrometheusArguments prometheus;

  @Mixin RunOptions run;

  @Option(
      names = "--listen",
      paramLabel = "[HOST:]PORT",
      description =
          "Serve a live page, /metrics, /-/healthy and /-/ready, on loopback unless a host is given.")
  @Nullable String listen;

  @Option(
      names = "--page-token-file",
      paramLabel = "F",
      description =
          "Show the live page to those who give this file's text as a password. Off loopback there is no page without it.")
  @Nullable Path pageToken;

  @Override
  public Integer call() throws IOException {
    Consumer<String> log = Streams.of(command)::note;
    run.detector.builderWithoutSpans();
    PrometheusClient client = prometheus.client(log);
    prometheus.boundBy(run.filter);
    String title = prometheus.plan(USUAL_STEP).describeQueries();
    UsageErrors.onlyIf(command, prometheus.until != null, "--until", "--max-age");
    UsageErrors.onlyIf(command, listen != null, "--listen", "--page-token-file");
    WatchStatus status = new WatchStatus(client, log);
    status.offer(new Commands(null, run.state == null ? null : run.state.toString()));
    ReportListener report = run.reportOf(title, null, true);
    // The server comes first, so that a probe finds the process alive while Prometheus is away.
    try (StatusServer server =
        listen == null ? null : StatusServer.start(listen, pageToken, status, report)) {
      if (server != null) {
        log.accept(server.describe());
      }
      ReadPlan plan = plan(client, log);
      Settings settings = run.detector.builder(TimeScale.of(plan.step())).settings();
      Session session = new Session(client, plan, settings, status, log);
      return run.execute(session, server == null ? List.of(session) : List.of(report, session));
    }
  }

  /** Takes the step that was given, or else the state's, or else one that suits the series. */
  private ReadPlan plan(PrometheusClient client, Consumer<String> log) throws IOException {
    String saved = savedIdentity();
    Duration step = prometheus.step;
    if (step == null) {
      step =
          saved == null
              ? ScrapeInterval.choose(client, prometheus.plan(USUAL_STEP), log)
              : Objects.requireNonNullElse(ReadPlan.stepOf(saved), USUAL_STEP);
    }
    ReadPlan plan = run.by == null ? prometheus.plan(step) : prometheus.plan(step).by(run.by);
    return saved == null ? plan : plan.continuing(saved);
  }

  private @Nullable String savedIdentity() throws IOException {
    if (run.state == null || !Files.exists(run.state)) {
      return null;
    }
    try (StateFile file = StateFile.lock(run.state)) {
      RunProgress saved = file.read();
      return saved == null || saved.input() == null ? null : saved.source();
    }
  }

  private final class Session implements RowSource, RunListener {
    private final PrometheusClient client;
    private final ReadPlan plan;
    private final Settings settings;
    private final WatchStatus status;
    private final Consumer<String> log;
    private @Nullable PrometheusTable opened;

    Session(
        PrometheusClient client,
        ReadPlan plan,
        Settings settings,
        WatchStatus status,
        Consumer<String> log) {
      this.client = client;
      this.plan = plan;
      this.settings = settings;
      this.status = status;
      this.log = log;
    }

    @Override
    public String name() {
      return plan.describeQueries() + " at " + client.url();
    }

    @Override
    public String question() {
      return prometheus.spelled(client.url(), plan.step());
    }

    @Override
    public Duration step() {
      return plan.step();
    }

    @Override
    public @Nullable String by() {
      return run.by;
    }

    @Override
    public String identity() {
      return plan.identity();
    }

    @Override
    public Table open(@Nullable Instant resumeAfter, Workers workers) throws IOException {
      opened =
          resumeAfter == null
              ? PrometheusTable.open(client, plan, settings, log)
              : PrometheusTable.resume(client, plan, resumeAfter, log);
      return opened;
    }

    @Override
    public boolean needsBatches() {
      return listen != null;
    }

    @Override
    public void begin(Unit unit, Table table) {
      // The table counts the series of a new unit itself, and may by now be on another thread.
      if (unit.detector().rows() > 0) {
        Objects.requireNonNull(opened).expect(unit.detector().watchedVariables());
      }
      changed(unit);
    }

    @Override
    public void row(Unit unit, List<Event> events) {
      status.update(plan, unit.name(), unit.detector(), events);
    }

    @Override
    public void changed(Unit unit) {
      row(unit, List.of());
    }

    @Override
    public void left(Unit unit) {
      status.forget(unit.name());
    }
  }
}
