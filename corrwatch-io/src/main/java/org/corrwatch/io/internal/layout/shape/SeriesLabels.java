package org.corrwatch.io.internal.layout.shape;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.corrwatch.io.InputException;
import org.corrwatch.io.internal.cells.ReadLog;
import org.corrwatch.io.internal.cells.ReadOptions;
import org.corrwatch.io.internal.layout.names.ColumnNames;
import org.corrwatch.io.internal.layout.names.NamePatterns;
import org.corrwatch.io.internal.spelling.Units;

/** The names of gathered series, and the variable that each series becomes. */
final class SeriesLabels {
  List<String> variables;

  /** For each series its variable, or -1 if it is left out. */
  int[] variableOf;

  SeriesLabels(List<String> names) {
    variables = names;
    variableOf = IntStream.range(0, names.size()).toArray();
  }

  /**
   * Joins the series whose labels differ only in letter case, Unicode form or a full stop, under
   * the commonest spelling. Labels that ever share a time, as mW and MW might, are different
   * series.
   */
  void joinSpellings(SeriesValues seen, ReadLog log) throws IOException {
    Map<String, Integer> firsts = new HashMap<>();
    int[] group = new int[variables.size()];
    for (int series = 0; series < group.length; series++) {
      Integer first = firsts.putIfAbsent(ColumnNames.folded(variables.get(series)), series);
      group[series] = first == null ? series : first;
    }
    if (firsts.size() == group.length) {
      return;
    }
    long[] counts = new long[group.length];
    BitSet distinct = clashes(seen, group, counts);
    List<String> joined = new ArrayList<>();
    List<String> dropped = new ArrayList<>();
    long[] most = new long[group.length];
    for (int series = 0; series < group.length; series++) {
      String name = variables.get(series);
      boolean own = group[series] == series || distinct.get(group[series]);
      int variable = own ? joined.size() : variableOf[group[series]];
      variableOf[series] = variable;
      if (own) {
        joined.add(name);
      } else {
        dropped.add(counts[series] > most[variable] ? joined.set(variable, name) : name);
      }
      most[variable] = Math.max(most[variable], counts[series]);
    }
    variables = joined;
    if (!dropped.isEmpty()) {
      log.notice(
          "Some labels are taken as other spellings of a series: "
              + ReadLog.some(dropped)
              + ". --literal keeps them apart.");
    }
  }

  /** Counts the values of each series, and returns the groups in which two share a time. */
  private static BitSet clashes(SeriesValues seen, int[] group, long[] counts) throws IOException {
    BitSet clashing = new BitSet();
    long[] lastTime = new long[group.length];
    int[] lastSeries = new int[group.length];
    Arrays.fill(lastTime, Long.MIN_VALUE);
    for (SeriesValues.Pass pass = seen.pass(); pass.next(); ) {
      int series = pass.series();
      int of = group[series];
      counts[series]++;
      if (lastTime[of] == pass.time() && lastSeries[of] != series) {
        clashing.set(of);
      }
      lastTime[of] = pass.time();
      lastSeries[of] = series;
    }
    return clashing;
  }

  /** Drops the variables that are not wanted, and numbers the others afresh. */
  void select(List<String> columns, ReadOptions options, ReadLog log) throws InputException {
    BitSet all = new BitSet();
    all.set(0, variables.size());
    List<String> names = ColumnNames.distinct(variables, all, log);
    List<String> known = new ArrayList<>(names);
    if (options.unitColumn != null) {
      known.replaceAll(Units::variable);
    }
    BitSet kept = NamePatterns.kept(known, options, log);
    known.addAll(columns);
    NamePatterns.noticeIdleExclusions(known, options, log);
    int[] renumbered = new int[names.size()];
    for (int old = 0, next = 0; old < renumbered.length; old++) {
      renumbered[old] = kept.get(old) ? next++ : -1;
    }
    for (int series = 0; series < variableOf.length; series++) {
      variableOf[series] = renumbered[variableOf[series]];
    }
    variables = NamePatterns.pick(names, kept);
  }
}
