package org.corrwatch.prometheus.internal;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.corrwatch.io.internal.reply.Series;

/**
 * Tells a value that was measured again from one that the server repeats. It repeats the last
 * sample of a series for five minutes unless it saw the series end, which it does not for pushed
 * metrics or for cAdvisor's. A pod that is gone would look like one whose traffic has stopped.
 *
 * <p>The values cannot tell the two apart, so this asks for {@code timestamp(query)}: only when in
 * doubt, and at most once for a page. With no answer, a value counts as measured.
 */
final class SampleClock {
  /** The watch can do without the answer, so it does not wait long. */
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private final PrometheusClient client;
  private final ReadPlan plan;
  private final long step;
  private final Map<Query, Stamps> byQuery = new HashMap<>();

  SampleClock(PrometheusClient client, ReadPlan plan) {
    this.client = client;
    this.plan = plan;
    this.step = plan.step().toMillis();
  }

  /** Returns whether a series has, at a step of this page, the very sample of the step before. */
  boolean repeats(SamplePage page, SamplePage.Variable series, long time) throws IOException {
    // A computed series, which has no metric name, bears the time of the step itself.
    if (series.metric().isEmpty()) {
      return false;
    }
    Stamps stamps = byQuery.computeIfAbsent(series.query(), Stamps::new);
    if (time - step < stamps.first || time > stamps.last) {
      stamps.load(time, page.last());
    }
    SamplePage.Variable stamp = stamps.byLabels.get(labels(series.samples()));
    return stamp != null && stamp.at(time, step) == stamp.at(time - step, step);
  }

  /** Returns the labels that a function keeps. */
  private static Map<String, String> labels(Series series) {
    Map<String, String> labels = new TreeMap<>(series.labels());
    labels.keySet().removeAll(List.of("__name__", "__type__", "__unit__"));
    return labels;
  }

  private final class Stamps {
    private final PageFetcher pager;
    private final Map<Map<String, String>, SamplePage.Variable> byLabels = new HashMap<>();
    private long first;
    private long last = Long.MIN_VALUE;
    private boolean works;

    Stamps(Query query) {
      // The line break ends any comment.
      Query stamps = new Query("", "timestamp(" + query.expression() + "\n)", false);
      ReadPlan own = new ReadPlan(List.of(stamps), plan.step(), null, null, plan.delay(), PATIENCE);
      pager = new PageFetcher(client, own, news -> {});
    }

    void load(long time, long pageLast) throws IOException {
      byLabels.clear();
      first = time - step;
      last = pageLast;
      try {
        if (!works) {
          pager.glance(time, time);
          works = true;
        }
        SamplePage page = pager.glance(first, last);
        page.variables().forEach(each -> byLabels.put(labels(each.samples()), each));
        last = Math.max(time, page.last());
      } catch (InterruptedIOException e) {
        throw e;
      } catch (IOException e) {
        works = false;
      }
    }
  }
}
