package org.corrwatch.prometheus.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.corrwatch.io.internal.spelling.Durations;

/**
 * How often series get new samples, judged by how often their values change. Between scrapes a
 * server repeats values, and rows made of repeats give false alarms and hide true ones.
 */
public final class ScrapeInterval {
  private static final int STEPS = 130;

  /** Changes are timed in runs of so many, which gives the interval to a third of a step. */
  private static final int RUN = 3;

  private static final int LEAST_RUNS = 3;

  private ScrapeInterval() {}

  /** Returns the plan's step, or a longer one that suits the latest samples. */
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
    return intervals.length == 0
        ? step
        : Duration.ofMillis(step.toMillis() * intervals[intervals.length / 2] / RUN);
  }

  /** Returns the steps that a run of changes takes, or 0 if they are few or irregular. */
  private static int interval(SamplePage.Variable series, long first, long step, int count) {
    int[] changes =
        IntStream.range(1, count)
            .filter(
                i ->
                    Math.abs(
                            series.at(first + i * step, step)
                                - series.at(first + (i - 1) * step, step))
                        > 0)
            .toArray();
    int[] runs =
        IntStream.range(RUN, changes.length)
            .map(i -> changes[i] - changes[i - RUN])
            .sorted()
            .toArray();
    if (runs.length < LEAST_RUNS) {
      return 0;
    }
    int median = runs[runs.length / 2];
    // A sample that is late may fall in the next step.
    boolean regular =
        runs[runs.length / 8] >= median - 1 && runs[runs.length * 3 / 4] <= median + 1;
    return median == RUN || regular ? median : 0;
  }
}
