package org.corrwatch.report.internal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds whom a variable used to move with. They show which end of a broken link went astray. */
final class UsualPartners {
  private UsualPartners() {}

  /** Returns the closest first, judged by the signs of steps so that wild values do not count. */
  @SuppressWarnings("ReferenceEquality") // rows share the list for as long as their columns last
  static List<String> of(String variable, List<KeptRow> rows, int most) {
    List<String> columns = rows.isEmpty() ? List.of() : rows.get(rows.size() - 1).columns();
    int own = columns.indexOf(variable);
    if (own < 0) {
      return List.of();
    }
    int[] agreement = new int[columns.size()];
    for (int t = rows.size() - 1; t > 0 && rows.get(t - 1).columns() == columns; t--) {
      double[] now = rows.get(t).values();
      double[] then = rows.get(t - 1).values();
      double direction = Math.signum(now[own] - then[own]);
      for (int j = 0; j < agreement.length; j++) {
        agreement[j] += (int) (direction * Math.signum(now[j] - then[j])); // NaN counts as 0
      }
    }
    return IntStream.range(0, agreement.length)
        .filter(j -> j != own && agreement[j] != 0)
        .boxed()
        .sorted(Comparator.comparingInt(j -> -Math.abs(agreement[j])))
        .limit(most)
        .map(columns::get)
        .toList();
  }
}
