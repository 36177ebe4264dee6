package org.corrwatch.prometheus.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.spelling.Durations;

/**
 * A PromQL expression.
 *
 * @param name the metric name for those of its series that have none, as after {@code rate()}
 * @param expression what is sent to the server
 */
public record Query(String name, String expression) {
  /** No expression begins with a word and a lone equals sign, so this is unambiguous. */
  private static final Pattern NAMED =
      Pattern.compile("([a-zA-Z_:][\\w:]*)\\s*=(?![=~])(.*)", Pattern.DOTALL);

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
              ? new Query(named.group(1), named.group(2).strip())
              : new Query(texts.size() > 1 ? text.replaceAll("\\s+", " ") : "", text);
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
