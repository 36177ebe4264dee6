package org.corrwatch.past;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What changed at a moment. */
public final class Explanation {
  /** The p-value below which a difference stands out. */
  public static final double SIGNIFICANT = 0.05;

  /** Differences that are listed although they may be chance. */
  private static final int FEWEST_LISTED = 10;

  /** A fault shows in several metrics, but counting all would favour the largest group. */
  private static final int COUNTED = 3;

  /** Scores below this are chance, and add little to a group's. */
  private static final double CHANCE = 4;

  /**
   * Variables that belong together, such as the metrics of a service.
   *
   * @param name its name
   * @param score larger is more to blame: about the sum of the logs of its best three variables'
   *     scores
   * @param pValue the least of its differences'
   * @param variables those three
   */
  public record Group(String name, double score, double pValue, List<String> variables) {}

  private final List<Difference> ranked;
  private final int lastRow;
  private final boolean comparedLinks;

  Explanation(List<Difference> ranked, int lastRow, boolean comparedLinks) {
    this.ranked = List.copyOf(ranked);
    this.lastRow = lastRow;
    this.comparedLinks = comparedLinks;
  }

  /** Returns all that stand out, largest first, and then enough others to make ten. */
  public List<Difference> differences() {
    long standing = ranked.stream().filter(Difference::standsOut).count();
    return ranked.stream().limit(Math.max(FEWEST_LISTED, standing)).toList();
  }

  /** Returns the last row that was compared with those before the moment. */
  public int lastRow() {
    return lastRow;
  }

  /** Returns whether there were rows and variables enough to compare links. */
  public boolean comparedLinks() {
    return comparedLinks;
  }

  /**
   * Ranks groups of variables, most to blame first.
   *
   * @param groupOf gives the name of a variable's group, or null if it is in none
   */
  public List<Group> groups(Function<String, @Nullable String> groupOf) {
    Map<String, List<Difference>> members = new LinkedHashMap<>();
    for (Difference difference : ranked) {
      String name = groupOf.apply(difference.variables().get(0));
      if (name != null) {
        members.computeIfAbsent(name, key -> new ArrayList<>()).add(difference);
      }
    }
    return members.entrySet().stream()
        .map(entry -> group(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparingDouble(group -> -group.score()))
        .toList();
  }

  private static Group group(String name, List<Difference> differences) {
    differences.sort(Comparator.comparingDouble(difference -> -difference.score()));
    List<String> best = new ArrayList<>();
    double score = 0;
    double pValue = 1;
    for (Difference difference : differences) {
      pValue = Math.min(pValue, difference.pValue());
      if (best.size() < COUNTED && !best.contains(difference.variables().get(0))) {
        best.add(difference.variables().get(0));
        score += StrictMath.log(StrictMath.hypot(1, difference.score() / CHANCE));
      }
    }
    return new Group(name, score, pValue, List.copyOf(best));
  }
}
