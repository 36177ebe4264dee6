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
 * <p>Series such as {@code up{instance="web-3",job="node"}} lose the labels that all have, and keep
 * the values of the others. What stands before the labels, or a name without any, loses the words
 * that all begin and end with.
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
      List<Label> labels =
          LABEL.matcher(name.substring(brace)).results().map(Series::label).toList();
      return new Series(labels.isEmpty() ? name : name.substring(0, brace), labels);
    }

    private static Label label(MatchResult found) {
      return new Label(found.group(1), found.group(2));
    }
  }

  /**
   * The whole words that some texts begin and end with. Of a single text, the head is all of it.
   */
  private record Ends(String head, String tail, String shared) {
    static Ends of(List<String> texts) {
      String first = texts.get(0);
      if (texts.size() == 1) {
        return new Ends(first, "", first);
      }
      int shortest = texts.stream().mapToInt(String::length).min().orElse(0);
      String head = "";
      String tail = "";
      for (int i = 0; i < shortest - 1 && begin(texts, first.substring(0, i + 1)); i++) {
        head = separates(first.charAt(i)) ? first.substring(0, i + 1) : head;
      }
      for (int i = first.length() - 1;
          head.length() + first.length() - i < shortest && end(texts, first.substring(i));
          i--) {
        tail = separates(first.charAt(i)) ? first.substring(i) : tail;
      }
      return head.length() + tail.length() < LEAST_SAVED
          ? new Ends("", "", "")
          : new Ends(head, tail, head + "…" + tail);
    }

    private static boolean begin(List<String> texts, String head) {
      return texts.stream().allMatch(text -> text.startsWith(head));
    }

    private static boolean end(List<String> texts, String tail) {
      return texts.stream().allMatch(text -> text.endsWith(tail));
    }

    private static boolean separates(char c) {
      return " _.-/:\\".indexOf(c) >= 0;
    }

    String between(String text) {
      return text.substring(head.length(), text.length() - tail.length());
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
    ShortNames tried = shorten(names, series);
    Set<String> distinct = new HashSet<>(tried.shortened.values());
    return distinct.size() == names.size() && !distinct.contains("") ? tried : UNCHANGED;
  }

  private static ShortNames shorten(List<String> names, List<Series> series) {
    Ends ends = Ends.of(series.stream().map(Series::metric).distinct().toList());
    List<Label> common = new ArrayList<>(series.get(0).labels);
    series.forEach(it -> common.retainAll(it.labels));
    Map<String, String> shortened = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      List<String> parts = new ArrayList<>(List.of(ends.between(series.get(i).metric)));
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
    String shared = ends.shared() + (labels.isEmpty() ? "" : "{" + String.join(",", labels) + "}");
    return new ShortNames(shortened, shared.isEmpty() ? null : shared);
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
