package org.corrwatch.prometheus.internal;

import static org.corrwatch.prometheus.internal.PrometheusTable.format;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.corrwatch.io.internal.spelling.Durations;
import org.jspecify.annotations.Nullable;

/** Says what a server warned of, and which steps gave no row: each thing once. */
final class ServerNotices {
  /** Beyond so many the oldest are forgotten, and would be told again. */
  private static final int REMEMBERED_REMARKS = 1000;

  private final long step;
  private final Consumer<String> log;
  private final Set<String> told = new LinkedHashSet<>();
  private final List<String> waiting = new ArrayList<>();
  private @Nullable String firstRemark;

  /** Why steps were passed over since the last row. */
  private @Nullable String loss;

  private boolean toldOfMissedStep;

  ServerNotices(Duration step, Consumer<String> log) {
    this.step = step.toMillis();
    this.log = log;
  }

  /**
   * Says if the step or a query does not suit the series, by a page from its first row's time on.
   */
  void advise(ReadPlan plan, SamplePage page, long time) {
    Duration cadence = ScrapeInterval.of(page, time, plan.step());
    if (!cadence.equals(plan.step())) {
      String span = Durations.format(cadence);
      log.accept(
          "The series change every "
              + span
              + ", so rows repeat, which gives false alarms and hides true ones. Use --step "
              + span
              + ".");
    }
    if (plan.queries().stream()
        .anyMatch(query -> query.averagesOver(plan.step().multipliedBy(4)))) {
      log.accept(
          "A rate over many steps blurs changes, and dips in every series at once when scrapes are missed. irate() or the raw counter does better.");
    }
  }

  /** Takes a page that rows will be made from. */
  void page(SamplePage page) {
    if (page.loss() != null) {
      if (loss == null) {
        log.accept(page.loss() + "; passing over the steps that fail.");
      }
      loss = page.loss();
      firstRemark = firstRemark == null ? loss : firstRemark;
      return;
    }

    for (String remark : page.remarks()) {
      firstRemark = firstRemark == null ? remark : firstRemark;
      if (told.add(ServerDialects.gist(remark))) {
        waiting.add(remark + ".");
      }
      if (told.size() > REMEMBERED_REMARKS) {
        told.remove(told.iterator().next());
      }
    }
  }

  /** Takes the time of a row and of the one before, which is {@code Long.MIN_VALUE} for none. */
  void row(long before, long at) {
    long missed = before == Long.MIN_VALUE ? 0 : (at - before) / step - 1;
    if (loss != null && missed > 0) {
      waiting.add("There are no rows for " + gap(before, missed) + ", since " + loss + ".");
    } else if (missed > 1) {
      waiting.add(
          "Prometheus has no new samples for "
              + gap(before, missed)
              + ", so there are no rows for that time.");
    } else if (missed == 1 && !toldOfMissedStep) {
      toldOfMissedStep = true;
      waiting.add(
          "Prometheus has no new samples at "
              + format(at - step)
              + ", so there is no row. Single steps like it are not reported again.");
    }
    loss = null;
  }

  /** Takes the time of the last row, and of the last step that was wanted. */
  void end(long lastRow, long lastStep) {
    if (loss != null) {
      row(lastRow, lastStep + step);
    }
  }

  private String gap(long after, long steps) {
    return "the " + Durations.format(Duration.ofMillis(steps * step)) + " after " + format(after);
  }

  boolean stepsAreLost() {
    return loss != null;
  }

  /** Returns what may explain a query that gives too little. */
  Optional<String> firstRemark() {
    return Optional.ofNullable(firstRemark);
  }

  List<String> take() {
    List<String> taken = List.copyOf(waiting);
    waiting.clear();
    return taken;
  }
}
