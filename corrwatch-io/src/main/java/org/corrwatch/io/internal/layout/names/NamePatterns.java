package org.corrwatch.io.internal.layout.names;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.cells.CellRow;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;

/**
 * Names chosen by patterns. A pattern is tried as a name, then with {@code *} and {@code ?} as
 * wildcards, then in any letter case or Unicode form, and last as a list with commas, since names
 * hold all of these.
 */
public final class NamePatterns {
  private NamePatterns() {}

  /** Returns the names that {@code --columns} and {@code --exclude} leave. */
  public static BitSet kept(List<String> names, ReadOptions options, ReadLog log)
      throws InputException {
    BitSet kept = required(names, options.columns, "--columns", log);
    if (options.columns.isEmpty()) {
      kept.set(0, names.size());
    }
    kept.andNot(matching(names, options.exclude));
    return kept;
  }

  /** Tells of the patterns of {@code --exclude} that have no effect, which a typing slip causes. */
  public static void noticeIdleExclusions(List<String> names, ReadOptions options, ReadLog log) {
    List<String> idle = new ArrayList<>();
    match(names, options.exclude, idle);
    if (!idle.isEmpty()) {
      log.notice("--exclude " + ReadLog.some(idle) + " matches no column.");
    }
  }

  /** Returns the names that match, and refuses a pattern that none does. */
  public static BitSet required(
      List<String> names, List<String> patterns, String option, ReadLog log) throws InputException {
    List<String> idle = new ArrayList<>();
    BitSet found = match(names, patterns, idle);
    if (!idle.isEmpty()) {
      throw log.refuse(
          "%s %s matches none of %s.", option, CellRow.quote(idle.get(0)), ReadLog.some(names));
    }
    return found;
  }

  public static BitSet matching(List<String> names, List<String> patterns) {
    return match(names, patterns, new ArrayList<>());
  }

  /** Returns the names that the patterns give in full, with no wildcard. */
  public static BitSet spelledOut(List<String> names, List<String> patterns) {
    List<String> plain = new ArrayList<>();
    for (String pattern : patterns) {
      for (String part :
          names.contains(pattern) ? new String[] {pattern} : pattern.split(",", -1)) {
        if (names.contains(part) || (part.indexOf('*') < 0 && part.indexOf('?') < 0)) {
          plain.add(part);
        }
      }
    }
    return matching(names, plain);
  }

  public static List<String> pick(List<String> names, BitSet chosen) {
    List<String> picked = new ArrayList<>(chosen.cardinality());
    for (int i = chosen.nextSetBit(0); i >= 0; i = chosen.nextSetBit(i + 1)) {
      picked.add(names.get(i));
    }
    return picked;
  }

  private static BitSet match(List<String> names, List<String> patterns, List<String> idle) {
    BitSet all = new BitSet();
    for (String pattern : patterns) {
      BitSet found = matchOne(names, pattern.strip());
      if (found.isEmpty() && pattern.contains(",")) {
        found = match(names, List.of(pattern.split(",", -1)), idle);
      } else if (found.isEmpty() && !pattern.isBlank()) {
        idle.add(pattern);
      }
      all.or(found);
    }
    return all;
  }

  private static BitSet matchOne(List<String> names, String pattern) {
    BitSet found = new BitSet();
    boolean exact = names.contains(pattern);
    for (int i = 0; i < names.size(); i++) {
      found.set(i, exact ? names.get(i).equals(pattern) : glob(pattern, names.get(i)));
    }
    if (found.isEmpty()) {
      String lower = ColumnNames.folded(pattern);
      for (int i = 0; i < names.size(); i++) {
        found.set(i, glob(lower, ColumnNames.folded(names.get(i))));
      }
    }
    return found;
  }

  private static boolean glob(String pattern, String name) {
    int p = 0;
    int star = -1;
    int resume = 0;
    for (int n = 0; n < name.length(); ) {
      boolean more = p < pattern.length();
      if (more && pattern.charAt(p) == '*') {
        star = p++;
        resume = n;
      } else if (more && (pattern.charAt(p) == '?' || pattern.charAt(p) == name.charAt(n))) {
        p++;
        n++;
      } else if (star >= 0) {
        p = star + 1;
        n = ++resume;
      } else {
        return false;
      }
    }
    return pattern.substring(p).replace("*", "").isEmpty();
  }
}
