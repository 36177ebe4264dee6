package org.corrwatch.prometheus.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.reply.Series;
import org.corrwatch.io.internal.spelling.Durations;
import org.corrwatch.io.internal.spelling.Units;

/**
 * A PromQL expression.
 *
 * @param name what its series are called in place of a metric name, or empty
 * @param expression what is sent to the server
 * @param renames whether that goes for series with a metric name too, and not only for those that
 *     have lost it, as in {@code rate()}
 * @param by the label whose value is each series' unit, or empty
 */
public record Query(String name, String expression, boolean renames, String by) {
  /** The label that holds the metric's name in the answer to {@link #sampleTimes}. */
  static final String METRIC_LABEL = "corrwatch_metric";

  /** No expression begins with a word and a lone equals sign, so this is unambiguous. */
  private static final Pattern NAMED =
      Pattern.compile("([a-zA-Z_:][\\w:]*)\\s*=(?![=~])(.*)", Pattern.DOTALL);

  /** Only so can PromQL give series of several metrics. */
  private static final Pattern MIXES_METRICS = Pattern.compile("__name__|\\b(?i:or)\\b");

  private static final String QUOTED = "\"(?:[^\"\\\\]|\\\\.)*+\"|'(?:[^'\\\\]|\\\\.)*+'|`[^`]*+`";

  /** A word, matchers in braces, or both, with any offset; or else a string, to pass over it. */
  private static final Pattern SELECTOR =
      Pattern.compile(
          QUOTED
              + "|(?=[\\w:{])(?<word>[\\w:]*+)\\s*+(?:\\{(?<matchers>(?:"
              + QUOTED
              + "|[^}\"'`])*+)})?(?<offset>\\s*offset\\s+-?[\\w.]+)?");

  private static final Pattern RATE_RANGE =
      Pattern.compile("\\b(?:rate|increase)\\s*\\([^\\[]*\\[([1-9]\\d{0,3}[smhd])]");

  /**
   * Reads each {@code EXPRESSION} or {@code NAME=EXPRESSION}. Among several, one without a name is
   * named by its own text, as their series often have the same labels.
   */
  public static List<Query> parse(List<String> texts) throws InputException {
    List<Query> queries = new ArrayList<>();
    for (String given : texts) {
      String text = given.strip();
      Matcher named = NAMED.matcher(text);
      Query query =
          named.matches()
              ? new Query(named.group(1), named.group(2).strip(), true, "")
              : new Query(texts.size() > 1 ? text.replaceAll("\\s+", " ") : "", text, false, "");
      if (query.expression.isEmpty()) {
        throw new InputException("--query is empty; give a PromQL expression such as node_load1");
      }
      if (queries.stream().anyMatch(other -> other.name.equals(query.name))) {
        throw new InputException("two queries are both called " + query.name + "; rename one");
      }
      queries.add(query);
    }
    return List.copyOf(queries);
  }

  /**
   * Returns a query for the times of the samples of these metrics. {@code timestamp()} knows them
   * only for a bare selector, and drops the metric's name, so each selector is asked for each of
   * its metrics.
   */
  Query sampleTimes(Collection<String> metrics) {
    Set<String> terms = new LinkedHashSet<>();
    for (String metric : metrics) {
      String name = "\"" + metric.replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
      for (Matcher found = SELECTOR.matcher(expression); found.find(); ) {
        String word = found.group("word");
        String matchers = Objects.requireNonNullElse(found.group("matchers"), "");
        boolean bare = found.group("matchers") != null && word.matches("(?i)|or|and|unless");
        if (bare || metric.equals(word)) {
          String offset = Objects.requireNonNullElse(found.group("offset"), "");
          terms.add(
              "label_replace(timestamp({__name__=%s,%s} %s),\"%s\",%1$s,\"\",\"\")"
                  .formatted(name, matchers, offset, METRIC_LABEL));
        }
      }
    }
    boolean plain = metrics.size() == 1 && SELECTOR.matcher(expression).matches();
    // The line break ends any comment.
    String whole = "timestamp(" + expression + "\n)";
    return new Query("", plain || terms.isEmpty() ? whole : String.join(" or ", terms), false, "");
  }

  /**
   * Returns what a series is watched as. A metric's name that gives way stays as a label where the
   * query may give several, or is known to.
   */
  String nameOf(Series series, boolean several) {
    return by.isEmpty()
        ? ownName(series, several)
        : Units.name(series.labels().getOrDefault(by, ""), ownName(series.without(by), several));
  }

  private String ownName(Series series, boolean several) {
    if (!series.labels().containsKey("__name__")) {
      return name + (series.labels().isEmpty() && !name.isEmpty() ? "" : series.name());
    }
    return renames
        ? series.name(name, several || MIXES_METRICS.matcher(expression).find())
        : series.name();
  }

  /**
   * Returns the spelling that state files keep. Those of version 1 know their series by the metric
   * names, whatever NAME was given, and have no spaces around the equals sign.
   */
  String identity() {
    return renames ? name + " = " + expression : toString();
  }

  /** Returns whether it takes the rate of a selector over a range longer than {@code span}. */
  boolean averagesOver(Duration span) {
    return RATE_RANGE
        .matcher(expression)
        .results()
        .anyMatch(range -> Durations.parse(range.group(1)).compareTo(span) > 0);
  }

  @Override
  public String toString() {
    return name.isEmpty() || !name.matches("[\\w:]+") || name.equals(expression)
        ? expression
        : name + "=" + expression;
  }
}
