package org.corrwatch.cli;

import java.time.Duration;
import java.time.ZoneOffset;
import org.corrwatch.cli.internal.rows.RowBound;
import org.corrwatch.cli.internal.rows.RowFilter;
import org.corrwatch.io.InputException;
import org.corrwatch.prometheus.internal.ReadPlan;
import org.corrwatch.prometheus.internal.TimeOrSpan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The options that say which server to follow, and over what time. */
@Command(sortOptions = false)
final class PrometheusArguments extends ServerArguments {
  @Option(
      names = "--step",
      paramLabel = "SPAN",
      description = "Time between rows (default: 15s, or the scrape interval if that is longer).")
  @Nullable Duration step;

  @Option(
      names = "--since",
      paramLabel = "WHEN",
      description =
          "Begin this long before the end, or at this time (default: enough to train). A --state"
              + " that exists overrides it.")
  @Nullable TimeOrSpan since;

  @Option(
      names = "--until",
      paramLabel = "WHEN",
      description = "Stop at this time; 'now' stops after catching up (default: never).")
  @Nullable TimeOrSpan until;

  @Option(
      names = "--delay",
      paramLabel = "SPAN",
      description = "Wait this long for late samples (default: two steps, from 5s to 1m).")
  @Nullable Duration delay;

  @Option(
      names = "--retry-for",
      paramLabel = "SPAN",
      description =
          "Give up after an outage this long (default: never; 5m with --until; 5s if a new watch"
              + " has never reached the server).")
  @Nullable Duration retryFor;

  /** Lets the times of {@code --from} and {@code --to} stand for those that were not given here. */
  void boundBy(RowFilter filter) {
    RowBound from = filter.from();
    RowBound to = filter.to();
    if (since == null && from != null && from.isTime()) {
      since = new TimeOrSpan(from.start(ZoneOffset.UTC).toEpochMilli(), false);
    }
    if (until == null && to != null && to.isTime()) {
      until = new TimeOrSpan(to.end(ZoneOffset.UTC).toEpochMilli(), false);
    }
  }

  ReadPlan plan(Duration step) throws InputException {
    return plan(step, since, until, delay, retryFor);
  }
}
