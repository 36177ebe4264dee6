package org.corrwatch.internal.intake;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.corrwatch.Settings;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/** The variables that a detector knows, and where each stands in the caller's rows. */
public final class Columns {
  private static final int MOST_LISTED = 5;

  private List<String> variables;
  private int width;

  /** Each variable's column or −1; null while every variable is in its own column. */
  private int @Nullable [] source;

  public Columns(List<String> variables) {
    this.variables = List.copyOf(variables);
    this.width = variables.size();
    positions(this.variables);
  }

  /** Refuses variables of which none could have k partners. */
  public static void requireMoreThan(int k, List<String> variables) {
    if (variables.size() <= k) {
      throw new IllegalArgumentException(
          "at least " + (k + 1L) + " variables are needed, not " + variables.size());
    }
  }

  /**
   * Returns a baseline's variables, taken from the given columns, which must hold k + 1 of them.
   */
  public static Columns matched(List<String> baseline, Columns given, int k) {
    Columns columns = new Columns(baseline);
    columns.arrange(given.variables);
    long shared = IntStream.range(0, baseline.size()).filter(columns::present).count();
    if (shared <= k) {
      throw new IllegalArgumentException(
          "baseline shares only " + shared + " of the variables by name; it has " + list(baseline));
    }
    return columns;
  }

  private static Map<String, Integer> positions(List<String> names) {
    if (names.size() > Settings.MAX_VARIABLES) {
      throw new IllegalArgumentException(
          "at most " + Settings.MAX_VARIABLES + " variables can be watched, not " + names.size());
    }
    Map<String, Integer> positions = new HashMap<>(2 * names.size());
    for (String name : names) {
      if (positions.put(name, positions.size()) != null) {
        throw new IllegalArgumentException("two variables are named " + name);
      }
    }
    return positions;
  }

  public List<String> variables() {
    return variables;
  }

  /** Returns how many values the caller's rows have. */
  public int width() {
    return width;
  }

  public boolean present(int variable) {
    return source == null || source[variable] >= 0;
  }

  /** Returns the names of the caller's columns, in their order. */
  public List<String> names() {
    if (source == null) {
      return variables;
    }
    String[] names = new String[width];
    for (int j = 0; j < source.length; j++) {
      if (source[j] >= 0) {
        names[source[j]] = variables.get(j);
      }
    }
    return List.of(names);
  }

  /** Takes rows in other columns from now on. New names become the last variables. */
  public void arrange(List<String> names) {
    if (source == null && names.equals(variables)) {
      return;
    }
    Map<String, Integer> unplaced = positions(names);
    List<String> all = new ArrayList<>(variables);
    int[] places = new int[variables.size() + names.size()];
    for (int j = 0; j < variables.size(); j++) {
      Integer place = unplaced.remove(variables.get(j));
      places[j] = place == null ? -1 : place;
    }
    for (int column = 0; column < names.size(); column++) {
      if (unplaced.containsKey(names.get(column))) {
        places[all.size()] = column;
        all.add(names.get(column));
      }
    }
    variables = List.copyOf(all);
    source = Arrays.copyOf(places, all.size());
    width = names.size();
  }

  /** Forgets all variables but those with these rising numbers. The others must have no column. */
  void select(int[] kept) {
    List<String> names = names();
    variables = Arrays.stream(kept).mapToObj(variables::get).toList();
    source = null;
    width = kept.length;
    arrange(names);
  }

  /** Returns some cells of a row; one that it is too short for is missing. */
  public static double[] select(double[] row, int[] kept) {
    double[] some = new double[kept.length];
    Arrays.setAll(some, j -> kept[j] < row.length ? row[kept[j]] : Double.NaN);
    return some;
  }

  /** Returns a set of variables in their numbering once only some are kept. */
  public static BitSet select(BitSet variables, int[] kept) {
    BitSet renumbered = new BitSet();
    IntStream.range(0, kept.length).filter(j -> variables.get(kept[j])).forEach(renumbered::set);
    return renumbered;
  }

  /** Copies a caller's row into the order of the variables. */
  public void copy(double[] row, double[] into) {
    if (row.length != width) {
      throw new IllegalArgumentException("a row has " + row.length + " values, not " + width);
    }
    if (source == null) {
      System.arraycopy(row, 0, into, 0, width);
      return;
    }
    for (int j = 0; j < source.length; j++) {
      into[j] = source[j] < 0 ? Double.NaN : row[source[j]];
    }
  }

  public List<String> named(List<Integer> some) {
    return some.stream().map(variables::get).toList();
  }

  /** Lists some variables in a sentence, such as "a, b, c, d, e and 12 more". */
  public String list(IntStream some) {
    return list(some.mapToObj(variables::get).toList());
  }

  public static String list(List<String> names) {
    int shown = names.size() > MOST_LISTED + 1 ? MOST_LISTED : names.size() - 1;
    String last = shown == names.size() - 1 ? names.get(shown) : names.size() - shown + " more";
    return shown == 0 ? last : String.join(", ", names.subList(0, shown)) + " and " + last;
  }

  /** Saves or loads the variables, and the names of the caller's columns. */
  void keep(Section section) {
    List<String> names = section.keep("names", names());
    variables = section.keep("variables", variables);
    if (section.loading()) {
      source = null;
      width = variables.size();
      arrange(names);
    }
  }
}
