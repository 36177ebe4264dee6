package org.corrwatch.io.internal.reply;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The labels and samples of one Prometheus series. */
public final class Series {
  private static final String METRIC = "__name__";

  private static final Pattern COUNTER = Pattern.compile("[^:]+_(total|count|sum|bucket)");

  private final SortedMap<String, String> labels;
  private long[] millis = new long[8];
  private double[] values = new double[8];
  private int size;

  Series(SortedMap<String, String> labels) {
    this.labels = labels;
  }

  void add(long time, double value) {
    if (size == millis.length) {
      millis = Arrays.copyOf(millis, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    millis[size] = time;
    values[size++] = value;
  }

  /** Returns the labels, {@code __name__} among them. */
  public SortedMap<String, String> labels() {
    return Collections.unmodifiableSortedMap(labels);
  }

  /** Returns the metric's name, which is empty for a computed series. */
  public String metric() {
    return labels.getOrDefault(METRIC, "");
  }

  /** Returns whether it is a counter, by the type that Prometheus 3 may give, or else by name. */
  public boolean isCounter() {
    return switch (labels.getOrDefault("__type__", "")) {
      case "counter" -> !metric().isEmpty();
      case "gauge", "gaugehistogram", "info", "stateset" -> false;
      default -> COUNTER.matcher(metric()).matches();
    };
  }

  /** Returns the same samples without one of the labels. */
  public Series without(String label) {
    Series rest = new Series(new TreeMap<>(labels));
    rest.labels.remove(label);
    rest.millis = millis;
    rest.values = values;
    rest.size = size;
    return rest;
  }

  /**
   * Returns {@code metric{a="b",c="d"}}, which selects the series in PromQL. It depends on no other
   * series, so it stays the same as they come and go.
   */
  public String name() {
    return name(metric(), false);
  }

  /** Returns the name under another metric name, with or without its own as a label. */
  public String name(String metric, boolean withOwn) {
    boolean plain = metric.isEmpty() || isIdentifier(metric);
    StringJoiner inner = new StringJoiner(",", "{", "}");
    if (!plain) {
      inner.add(quoted(metric));
    } else if (!metric.isEmpty()) {
      inner.setEmptyValue("");
    }
    for (Map.Entry<String, String> label : labels.entrySet()) {
      String key = label.getKey();
      if (withOwn || !key.equals(METRIC)) {
        inner.add((isIdentifier(key) ? key : quoted(key)) + "=" + quoted(label.getValue()));
      }
    }
    return (plain ? metric : "") + inner;
  }

  /** Returns the number of samples. */
  public int size() {
    return size;
  }

  /** Returns a sample's time in milliseconds since the epoch. */
  public long millis(int sample) {
    return millis[sample];
  }

  /** Returns how many samples are no later than a time. It is quickest if they are a step apart. */
  public int countUpTo(long time, long step) {
    long even = (time - millis[0]) / step;
    if (even >= 0 && even < size && millis[(int) even] == time) {
      return (int) even + 1;
    }
    int found = Arrays.binarySearch(millis, 0, size, time);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** Returns a sample's value, which may be NaN or infinite. */
  public double value(int sample) {
    return values[sample];
  }

  private static boolean isIdentifier(String text) {
    return !text.isEmpty()
        && text.chars()
            .allMatch(c -> c == '_' || c == ':' || (c < 128 && Character.isLetterOrDigit(c)));
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }
}
