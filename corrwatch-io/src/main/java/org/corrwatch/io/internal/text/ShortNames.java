package org.corrwatch.io.internal.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Long names that are alike, told by what differs. What they share is said once. No two names are
 * ever shortened to the same text.
 *
 * <p>Series such as {@code up{instance="web-3",job="node"}} lose the metric and the labels that all
 * have, and keep the values of the others. Other names lose a long common beginning.
 */
public final class ShortNames {
  /** A name of this length reads well as it is. */
  private static final int SHORT = 32;

  private static final int LEAST_SAVED = 12;
  private static final Pattern LABEL = Pattern.compile("([^{,=]++)=\"((?:[^\"\\\\]|\\\\.)*+)\"");
  private static final ShortNames UNCHANGED = new ShortNames(Map.of(), null);

  private record Label(String name, String value) {}

  private record Series(String metric, List<Label> labels) {
    static Series of(String name) {
      int brace = name.indexOf('{');
      if (brace < 0 || !name.endsWith("}")) {
        return new Series(name, List.of());
      }
      return new Series(
          name.substring(0, brace),
          LABEL.matcher(name.substring(brace)).results().map(Series::label).toList());
    }

    private static Label label(MatchResult found) {
      return new Label(found.group(1), found.group(2));
    }
  }

  private final Map<String, String> shortened;
  private final @Nullable String shared;

  private ShortNames(Map<String, String> shortened, @Nullable String shared) {
    this.shortened = shortened;
    this.shared = shared;
  }

  /** Shortens names that will be read together. */
  public static ShortNames of(Collection<String> all) {
    List<String> names = List.copyOf(new LinkedHashSet<>(all));
    if (names.size() < 2 || names.stream().allMatch(name -> name.length() <= SHORT)) {
      return UNCHANGED;
    }
    List<Series> series = names.stream().map(Series::of).toList();
    ShortNames tried =
        series.stream().allMatch(it -> it.labels.isEmpty())
            ? byPrefix(names)
            : byLabels(names, series);
    Set<String> distinct = new HashSet<>(tried.shortened.values());
    return distinct.size() == names.size() && !distinct.contains("") ? tried : UNCHANGED;
  }

  private static ShortNames byLabels(List<String> names, List<Series> series) {
    String metric = series.get(0).metric;
    boolean oneMetric = series.stream().allMatch(it -> it.metric.equals(metric));
    List<Label> common = new ArrayList<>(series.get(0).labels);
    series.forEach(it -> common.retainAll(it.labels));
    Map<String, String> shortened = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      List<String> parts = new ArrayList<>(oneMetric ? List.of() : List.of(series.get(i).metric));
      for (Label label : series.get(i).labels) {
        if (!common.contains(label)) {
          boolean speaks =
              label.value.chars().anyMatch(c -> Character.isLetter(c) || c == ':' || c == '/');
          parts.add(speaks ? label.value : label.name + "=" + label.value);
        }
      }
      shortened.put(names.get(i), String.join(" ", parts).strip());
    }
    List<String> labels = common.stream().map(it -> it.name + "=\"" + it.value + "\"").toList();
    String shared =
        (oneMetric ? metric : "") + (labels.isEmpty() ? "" : "{" + String.join(",", labels) + "}");
    return new ShortNames(shortened, shared.isEmpty() ? null : shared);
  }

  private static ShortNames byPrefix(List<String> names) {
    String first = names.get(0);
    int end = first.length();
    for (String name : names) {
      while (!name.regionMatches(0, first, 0, end)) {
        end--;
      }
    }
    while (end > 0 && " _.-/:\\".indexOf(first.charAt(end - 1)) < 0) {
      end--;
    }
    Map<String, String> shortened = new HashMap<>();
    for (String name : names) {
      shortened.put(name, "…" + name.substring(end));
    }
    return end < LEAST_SAVED ? UNCHANGED : new ShortNames(shortened, first.substring(0, end) + "…");
  }

  /** Returns what tells a name from the others; or all of it, if it was not among them. */
  public String shorten(String name) {
    return shortened.getOrDefault(name, name);
  }

  /** Returns what was taken from every name, or null if nothing was. */
  public @Nullable String shared() {
    return shared;
  }
}
