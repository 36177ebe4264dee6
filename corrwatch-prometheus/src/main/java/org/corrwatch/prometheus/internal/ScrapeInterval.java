package org.corrwatch.prometheus.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Consumer;
import org.corrwatch.io.internal.spelling.Durations;

/**
 * How often series get new samples, judged by how often their values change. Between scrapes a
 * server repeats values, and rows made of repeats give false alarms and hide true ones.
 */
public final class ScrapeInterval {
  private static final int STEPS = 80;
  private static final int LEAST_GAPS = 3;

  private ScrapeInterval() {}

  /** Returns the plan's step, or the multiple of it that suits the latest samples. */
  public static Duration choose(PrometheusClient client, ReadPlan plan, Consumer<String> log)
      throws IOException {
    PageFetcher pager = new PageFetcher(client, plan, log);
    long step = plan.step().toMillis();
    pager.probe();
    long last = client.latestStep(plan);
    long first = Math.max(0, last - (STEPS - 1) * step);
    Duration chosen = of(pager.glance(first, last), first, plan.step());
    if (!chosen.equals(plan.step())) {
      String span = Durations.format(chosen);
      log.accept("The series change every " + span + ", so that is the --step.");
    }
    return chosen;
  }

  /** Returns the median interval of the series that have a clear one, or else {@code step}. */
  static Duration of(SamplePage page, long first, Duration step) {
    int count = (int) Math.min(STEPS, (page.last() - first) / step.toMillis() + 1);
    int[] intervals =
        page.variables().stream()
            .mapToInt(series -> interval(series, first, step.toMillis(), count))
            .filter(interval -> interval > 0)
            .sorted()
            .toArray();
    return intervals.length == 0 ? step : step.multipliedBy(intervals[intervals.length / 2]);
  }

  /** Returns the steps between changes, or 0 if they are few or irregular, as when it idles. */
  private static int interval(SamplePage.Variable series, long first, long step, int count) {
    int[] gaps = new int[count];
    int found = 0;
    int changedAt = 0;
    for (int i = 1; i < count; i++) {
      long time = first + i * step;
      if (Math.abs(series.at(time, step) - series.at(time - step, step)) > 0) {
        if (changedAt > 0) {
          gaps[found++] = i - changedAt;
        }
        changedAt = i;
      }
    }
    if (found < LEAST_GAPS) {
      return 0;
    }
    Arrays.sort(gaps, 0, found);
    int median = gaps[found / 2];
    boolean regular = gaps[found / 8] == median && gaps[found * 3 / 4] == median;
    return median == 1 || regular ? median : 0;
  }
}
