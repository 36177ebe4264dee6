package org.corrwatch.prometheus.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.corrwatch.Departure;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.io.internal.spelling.Durations;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** How a watch is doing. One thread updates it, and any may read it. */
public final class WatchStatus {
  /** Beyond the delay and two steps: time for a slow query or a retry. */
  private static final Duration SLACK = Duration.ofMinutes(1);

  /**
   * The detector's condition after a row.
   *
   * @param watched the series that are present and learned
   * @param needed how many of those it takes for any change to be found
   * @param departed how many departures there have been
   * @param revision grows with every batch and finding of this process
   * @param lagLimit the age of the last row beyond which the watch is behind
   */
  record Snapshot(
      Event.Summary totals,
      boolean training,
      int watched,
      int needed,
      List<Event.Alarm> alarms,
      List<Departure> departures,
      int departed,
      @Nullable Instant lastTime,
      double evidence,
      long revision,
      Duration lagLimit) {}

  private final PrometheusClient client;
  private final Consumer<String> log;
  private volatile @Nullable Snapshot latest;
  private double evidence = Double.NaN;
  private long revision;
  private boolean caughtUp;

  /** Makes one that tells {@code log} when the past has been read and the watch is live. */
  public WatchStatus(PrometheusClient client, Consumer<String> log) {
    this.client = client;
    this.log = log;
  }

  /** Takes the detector's condition, and what it found since the last call. */
  public void update(ReadPlan plan, Detector detector, List<? extends Event> findings) {
    for (Event finding : findings) {
      if (finding instanceof Event.Batch batch) {
        evidence = batch.statistic();
      }
    }
    revision += findings.size();
    Duration usualLag = client.delay(plan).plus(plan.step().multipliedBy(2));
    Snapshot now =
        new Snapshot(
            detector.summary(),
            detector.training(),
            detector.watchedVariables(),
            detector.settings().k() + 1,
            List.copyOf(detector.activeAlarms()),
            List.copyOf(detector.activeDepartures()),
            detector.summary().departures(),
            detector.lastTime(),
            evidence,
            revision,
            usualLag.plus(SLACK));
    latest = now;
    if (!caughtUp && plan.until() == null && lagSeconds(now) < Words.seconds(usualLag)) {
      caughtUp = true;
      long rowsToGo = detector.settings().trainingRows() - detector.rows();
      log.accept(
          now.training() && rowsToGo > 0
              ? "Caught up; training needs "
                  + Words.plural(rowsToGo, "more row")
                  + ", so watching begins in "
                  + Words.duration(plan.step().multipliedBy(rowsToGo))
                  + "."
              : "Caught up; a batch is examined every "
                  + Durations.format(plan.step().multipliedBy(detector.settings().batchSize()))
                  + ".");
    }
  }

  PrometheusClient client() {
    return client;
  }

  /** Returns null until there is a detector. */
  @Nullable Snapshot latest() {
    return latest;
  }

  /** Returns the age of the last row, or NaN if there is none. */
  double lagSeconds(Snapshot now) {
    Instant last = now.lastTime();
    return last == null ? Double.NaN : (client.now() - last.toEpochMilli()) / 1000.0;
  }

  /** Returns what keeps a change from being reported now, or null if nothing does. */
  @Nullable String whyNotReady(@Nullable Snapshot now) {
    if (now == null || now.lastTime() == null) {
      return "waiting for its first row";
    } else if (lagSeconds(now) > Words.seconds(now.lagLimit())) {
      return Words.duration(lagSeconds(now)) + " behind";
    } else if (now.training()) {
      return "training";
    }
    return now.watched() >= now.needed()
        ? null
        : "watching nothing: "
            + Words.count(now.watched())
            + " of its "
            + Words.count(now.totals().variables())
            + " series are present, moving and learned, and it needs "
            + now.needed();
  }
}
