package org.corrwatch.prometheus.internal;

import java.util.List;
import org.corrwatch.io.internal.reply.Series;

/**
 * The answer to a query, or to all of them, over a run of steps.
 *
 * @param last the time of its last step, in milliseconds since the epoch
 * @param variables the series with a sample at any step
 * @param remarks the server's warnings
 */
record Page(long last, List<Variable> variables, List<String> remarks) {

  /** A series under the name that it is watched by. */
  record Variable(String name, Series samples) {
    static Variable of(Query query, Series series) {
      String name = series.name();
      if (metric(series).isEmpty() && !query.name().isEmpty()) {
        name = query.name() + (series.labels().isEmpty() ? "" : name);
      }
      return new Variable(name, series);
    }

    /** Returns the server's metric name, which is empty for a computed series. */
    String metric() {
      return metric(samples);
    }

    private static String metric(Series series) {
      return series.labels().getOrDefault("__name__", "");
    }

    /**
     * Returns the value for the step that ends at {@code time}, or NaN if there is none or it is
     * infinite. A cache in front of a server may shift samples off the steps that were asked for.
     */
    double at(long time, long step) {
      int after = 0;
      int end = samples.size();
      while (after < end) {
        int middle = (after + end) >>> 1;
        if (samples.millis(middle) <= time) {
          after = middle + 1;
        } else {
          end = middle;
        }
      }
      boolean inStep = after > 0 && samples.millis(after - 1) > time - step;
      return inStep && Double.isFinite(samples.value(after - 1))
          ? samples.value(after - 1)
          : Double.NaN;
    }
  }
}
