package org.corrwatch.flink;

import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.MetricConfig;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;

/** The metrics of the jobs that are running on the local cluster, as a reporter gets them. */
public final class LocalMetrics implements MetricReporterFactory, MetricReporter {
  private static final Map<Metric, String> NAMES = new ConcurrentHashMap<>();

  /** Returns the sum of a counter or a gauge over all task slots. */
  public static long total(String name) {
    return NAMES.entrySet().stream()
        .filter(entry -> entry.getValue().equals(name))
        .mapToLong(
            entry ->
                entry.getKey() instanceof Counter counter
                    ? counter.getCount()
                    : ((Number) ((Gauge<?>) entry.getKey()).getValue()).longValue())
        .sum();
  }

  @Override
  public MetricReporter createMetricReporter(Properties properties) {
    return this;
  }

  @Override
  public void open(MetricConfig config) {}

  @Override
  public void close() {}

  @Override
  public void notifyOfAddedMetric(Metric metric, String name, MetricGroup group) {
    NAMES.put(metric, name);
  }

  @Override
  public void notifyOfRemovedMetric(Metric metric, String name, MetricGroup group) {
    NAMES.remove(metric);
  }
}
