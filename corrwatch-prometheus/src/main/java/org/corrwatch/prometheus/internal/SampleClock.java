package org.corrwatch.prometheus.internal;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.corrwatch.io.internal.reply.Series;
import org.jspecify.annotations.Nullable;

/**
 * Tells when the sample behind a step's value was taken. A counter's increase belongs to the time
 * between two samples, which is not the step. And a server repeats the last sample of a series for
 * five minutes unless it saw the series end, so a pod that is gone looks like one whose traffic has
 * stopped.
 *
 * <p>The values show neither, so this asks for {@link Query#sampleTimes}: only when it is asked
 * itself. Prometheus 2.42 takes fifty times as long for them as for the values, so it asks for a
 * short stretch, and for longer ones while the questions keep coming.
 */
final class SampleClock {
  /** The watch can do without the answer, so it waits through a restart but not for ever. */
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  /** The samples in the first stretch, which cost about as much as a request does. */
  private static final int FEWEST_SAMPLES = 5000;

  /** A question within so many stretches of the last doubles the next. */
  private static final int SOON = 4;

  private final PrometheusClient client;
  private final ReadPlan plan;
  private final Consumer<String> log;
  private final long step;
  private final Map<Query, Stamps> byQuery = new HashMap<>();

  SampleClock(PrometheusClient client, ReadPlan plan, Consumer<String> log) {
    this.client = client;
    this.plan = plan;
    this.log = log;
    this.step = plan.step().toMillis();
  }

  /** Returns the time in seconds of the sample that a series shows at a step, or NaN if unknown. */
  double sampled(SamplePage page, SamplePage.Variable series, long time) throws IOException {
    SamplePage.Variable stamps = stamps(page, series, time);
    return stamps == null ? Double.NaN : stamps.at(time, step);
  }

  /** Returns whether a series has, at a step of this page, the very sample of the step before. */
  boolean repeats(SamplePage page, SamplePage.Variable series, long time) throws IOException {
    SamplePage.Variable stamps = stamps(page, series, time);
    return stamps != null && stamps.at(time, step) == stamps.at(time - step, step);
  }

  @SuppressWarnings("ReferenceEquality") // a page is too large to compare
  private SamplePage.@Nullable Variable stamps(
      SamplePage page, SamplePage.Variable series, long time) throws IOException {
    // A computed series, which has no metric name, bears the time of the step itself.
    if (series.samples().metric().isEmpty()) {
      return null;
    }
    Stamps stamps = byQuery.computeIfAbsent(series.query(), Stamps::new);
    if (page != stamps.page || time > stamps.last) {
      stamps.load(page, time);
    }
    return stamps.found.get(series.name());
  }

  /** Returns what a series has in common with that of its sample times. */
  private static Map<String, String> identity(Series series, String metric) {
    Map<String, String> labels = new TreeMap<>(series.labels());
    labels.putIfAbsent(Query.METRIC_LABEL, metric);
    labels.keySet().removeAll(List.of("__name__", "__type__", "__unit__"));
    return labels;
  }

  /** The sample times of one query's series, by the names that those are watched by. */
  private final class Stamps {
    private final Query query;
    private final Map<String, SamplePage.Variable> found = new HashMap<>();
    private SamplePage page = SamplePage.NONE;
    private long last;
    private long steps;
    private boolean worked;
    private boolean failing;

    Stamps(Query query) {
      this.query = query;
    }

    void load(SamplePage values, long time) throws IOException {
      found.clear();
      long fewest = 1L + FEWEST_SAMPLES / values.variables().size();
      steps = time - last <= SOON * steps * step ? Math.min(2 * steps, PageFetcher.MAX_POINTS) : 0;
      steps = Math.max(steps, fewest);
      page = values;
      last = values.last();
      Map<Map<String, String>, String> names = new HashMap<>();
      SortedSet<String> metrics = new TreeSet<>();
      for (SamplePage.Variable each : values.variables()) {
        if (each.query().equals(query) && !each.samples().metric().isEmpty()) {
          names.put(identity(each.samples(), each.samples().metric()), each.name());
          metrics.add(each.samples().metric());
        }
      }
      try {
        SamplePage stamps = fetch(query.sampleTimes(metrics), time);
        stamps
            .variables()
            .forEach(each -> found.put(names.get(identity(each.samples(), metrics.first())), each));
        last = Math.max(time, stamps.last());
        worked = true;
        failing = false;
      } catch (InterruptedIOException e) {
        throw e;
      } catch (IOException e) {
        if (!failing) {
          log.accept(
              "The server does not tell the times of its samples, so each is taken to be that of its step. "
                  + e.getMessage()
                  + ".");
        }
        failing = true;
      }
    }

    private SamplePage fetch(Query stamps, long time) throws IOException {
      Duration patience = failing ? Duration.ZERO : PATIENCE;
      ReadPlan own = new ReadPlan(List.of(stamps), plan.step(), null, null, plan.delay(), patience);
      PageFetcher pager = new PageFetcher(client, own, news -> {});
      if (worked) {
        pager.trustEarlierRun();
      } else {
        pager.glance(time, time);
      }
      return pager.glance(time - step, Math.min(last, time + (steps - 1) * step));
    }
  }
}
