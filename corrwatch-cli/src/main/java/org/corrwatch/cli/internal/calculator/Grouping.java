package org.corrwatch.cli.internal.calculator;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** What {@code --group} says: where the name of its group stands in a variable's name. */
public record Grouping(String given, Pattern pattern) {
  /**
   * Takes a label, which a series' name holds as PromQL does, or a pattern with a group.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static Grouping of(String given) {
    boolean label = given.matches("[A-Za-z_]\\w*");
    try {
      Pattern pattern =
          Pattern.compile(label ? "[{,]" + given + "=\"((?:[^\"\\\\]++|\\\\.)*+)\"" : given);
      if (pattern.matcher("").groupCount() == 0) {
        throw new IllegalArgumentException(
            "group '" + given + "' needs brackets around the group's name, as in '(.*)_cpu'");
      }
      return new Grouping(given, pattern);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(
          "group '" + given + "' is not a regular expression: " + e.getDescription(), e);
    }
  }

  /** Returns a variable's group, or null if it is in none. */
  @Nullable String groupOf(String variable) {
    Matcher found = pattern.matcher(variable);
    return found.find() ? found.group(1) : null;
  }

  /** Refuses a grouping that puts none of these variables in a group. */
  public void check(List<String> variables) throws InputException {
    if (variables.stream().allMatch(variable -> groupOf(variable) == null)) {
      throw new InputException(
          "--group '%s' fits none of the variables: %s. Give one of their labels, or a pattern such as '(.*)_cpu'."
              .formatted(given, Words.list(variables, 3)));
    }
  }
}
