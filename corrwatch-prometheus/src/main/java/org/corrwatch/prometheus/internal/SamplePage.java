package org.corrwatch.prometheus.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.corrwatch.io.internal.reply.Series;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a query, or to all of them, over a run of steps.
 *
 * @param last the time of its last step, in milliseconds since the epoch
 * @param variables the series with a sample at any step
 * @param remarks the server's warnings
 * @param loss why the steps have no answer, or null if they have one
 */
record SamplePage(
    long last, List<Variable> variables, List<String> remarks, @Nullable String loss) {

  /** Comes before every step. */
  static final SamplePage NONE = new SamplePage(Long.MIN_VALUE, List.of(), List.of(), null);

  static SamplePage lost(long last, String reason) {
    return new SamplePage(last, List.of(), List.of(), reason);
  }

  /**
   * Puts the answers to several queries together. A series that two of them give is kept once,
   * unless its values differ, as with an offset: then the second is named by its query.
   */
  static SamplePage join(long last, List<SamplePage> parts) {
    Map<String, Variable> series = new LinkedHashMap<>();
    List<String> remarks = new ArrayList<>();

    for (SamplePage part : parts) {
      for (Variable each : part.variables) {
        Variable first = series.putIfAbsent(each.name(), each);
        if (first != null && first.contradicts(each)) {
          Query own = new Query(each.query.name(), each.query.expression(), true, each.query.by());
          String name = own.nameOf(each.samples, true);
          series.put(name, new Variable(name, each.query, each.samples));
        }
      }
      remarks.addAll(part.remarks);
    }

    return new SamplePage(last, List.copyOf(series.values()), remarks, null);
  }

  /** Returns how many series have a sample at each step, from {@code first} to the last. */
  int[] counts(long first, long step) {
    int[] counts = new int[(int) ((last - first) / step + 1)];
    for (Variable variable : variables) {
      for (int i = 0; i < variable.samples.size(); i++) {
        long at = -Math.floorDiv(first - variable.samples.millis(i), step);
        if (at >= 0 && at < counts.length) {
          counts[(int) at]++;
        }
      }
    }
    return counts;
  }

  /** A series under the name that it is watched by. */
  record Variable(String name, Query query, Series samples) {
    /** Names the series of one reply. */
    static List<Variable> of(Query query, List<Series> reply) {
      List<Variable> named =
          reply.stream()
              .map(series -> new Variable(query.nameOf(series, false), query, series))
              .toList();
      Set<String> names = new HashSet<>();
      return named.stream().allMatch(variable -> names.add(variable.name))
          ? named
          : reply.stream()
              .map(series -> new Variable(query.nameOf(series, true), query, series))
              .toList();
    }

    private boolean contradicts(Variable other) {
      return IntStream.range(0, samples.size())
          .anyMatch(i -> Math.abs(samples.value(i) - other.at(samples.millis(i), 1)) > 0);
    }

    /**
     * Returns the value for the step that ends at {@code time}, or NaN if there is none or it is
     * infinite. A cache in front of a server may shift samples off the steps that were asked for.
     */
    double at(long time, long step) {
      int after = samples.countUpTo(time, step);
      boolean inStep = after > 0 && samples.millis(after - 1) > time - step;
      return inStep && Double.isFinite(samples.value(after - 1))
          ? samples.value(after - 1)
          : Double.NaN;
    }
  }
}
