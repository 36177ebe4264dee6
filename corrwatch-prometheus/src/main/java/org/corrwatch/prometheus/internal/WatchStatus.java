package org.corrwatch.prometheus.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.Incident;
import org.corrwatch.io.internal.spelling.Durations;
import org.corrwatch.io.internal.text.Commands;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** How a watch is doing. One thread updates it, and any may read it. */
public final class WatchStatus {
  /** Beyond the delay and two steps: time for a slow query or a retry. */
  private static final Duration SLACK = Duration.ofMinutes(1);

  /**
   * One detector's condition after a row.
   *
   * @param name its unit, or null outside a fleet
   * @param watched the series that are present and learned
   * @param needed how many of those it takes for any change to be found
   * @param incidents the latest news of those that are open
   * @param findings those that are open
   */
  record UnitStatus(
      @Nullable String name,
      Event.Summary totals,
      int watched,
      int needed,
      List<Incident> incidents,
      List<Finding> findings,
      @Nullable Instant lastTime,
      double evidence) {}

  /**
   * The condition of all.
   *
   * @param revision grows with every batch and finding of this process
   * @param lagLimit the age of the last row beyond which the watch is behind
   */
  record Snapshot(List<UnitStatus> units, long revision, Duration lagLimit) {
    @Nullable Instant lastTime() {
      return units.stream()
          .map(UnitStatus::lastTime)
          .filter(Objects::nonNull)
          .max(Instant::compareTo)
          .orElse(null);
    }

    int watched() {
      return units.stream().mapToInt(UnitStatus::watched).sum();
    }

    int variables() {
      return units.stream().mapToInt(unit -> unit.totals().variables()).sum();
    }
  }

  private final PrometheusClient client;
  private final Consumer<String> log;
  private final Map<String, UnitStatus> units = new ConcurrentSkipListMap<>();
  private final AtomicLong revision = new AtomicLong();
  private volatile Duration lagLimit = SLACK;
  private volatile Commands commands = Commands.NONE;
  private boolean caughtUp;

  /** Makes one that tells {@code log} when the past has been read and the watch is live. */
  public WatchStatus(PrometheusClient client, Consumer<String> log) {
    this.client = client;
    this.log = log;
  }

  /** Takes a unit's condition, and its events since the last call. */
  public void update(ReadPlan plan, @Nullable String unit, Detector detector, List<Event> events) {
    UnitStatus before = units.get(key(unit));
    double evidence = before == null ? Double.NaN : before.evidence();
    for (Event event : events) {
      evidence = event instanceof Event.Batch batch ? batch.statistic() : evidence;
    }
    Duration usualLag = client.delay(plan).plus(plan.step().multipliedBy(2));
    lagLimit = usualLag.plus(SLACK);
    units.put(
        key(unit),
        new UnitStatus(
            unit,
            detector.summary(),
            detector.watchedVariables(),
            detector.settings().k() + 1,
            List.copyOf(detector.openIncidents()),
            List.copyOf(detector.openFindings()),
            detector.lastTime(),
            evidence));
    revision.addAndGet(events.size());
    if (!caughtUp && plan.until() == null && age(detector.lastTime()) < Words.seconds(usualLag)) {
      caughtUp = true;
      long rowsToGo = detector.settings().trainingRows() - detector.rows();
      log.accept(
          detector.training() && rowsToGo > 0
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

  /** Drops a unit that is gone. */
  public void forget(@Nullable String unit) {
    units.remove(key(unit));
  }

  private static String key(@Nullable String unit) {
    return Objects.requireNonNullElse(unit, "");
  }

  PrometheusClient.@Nullable Trouble outage() {
    return client.outage();
  }

  /** Has the live page offer these commands for each incident. */
  public void offer(Commands commands) {
    this.commands = commands;
  }

  Commands commands() {
    return commands;
  }

  PrometheusClient client() {
    return client;
  }

  /** Returns null until there is a detector. */
  @Nullable Snapshot latest() {
    return units.isEmpty()
        ? null
        : new Snapshot(List.copyOf(units.values()), revision.get(), lagLimit);
  }

  /** Returns the age of the last row, or NaN if there is none. */
  double lagSeconds(Snapshot now) {
    return age(now.lastTime());
  }

  private double age(@Nullable Instant last) {
    return last == null ? Double.NaN : (client.now() - last.toEpochMilli()) / 1000.0;
  }

  /** Returns what keeps a change from being reported now, or null if nothing does. */
  @Nullable String whyNotReady(@Nullable Snapshot now) {
    if (now == null || now.lastTime() == null) {
      return "waiting for its first row";
    } else if (lagSeconds(now) > Words.seconds(now.lagLimit())) {
      return Words.duration(lagSeconds(now)) + " behind";
    } else if (now.units().stream().allMatch(unit -> unit.totals().training())) {
      return "training";
    }
    return now.units().stream().anyMatch(unit -> unit.watched() >= unit.needed())
        ? null
        : "watching nothing: "
            + Words.count(now.watched())
            + " of its "
            + Words.count(now.variables())
            + " series are present, moving and learned, and it needs "
            + now.units().get(0).needed();
  }
}
