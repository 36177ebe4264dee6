package org.corrwatch.report.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.corrwatch.internal.moves.PlainCorrelation;
import org.jspecify.annotations.Nullable;

/** What a page without incidents plots: the most closely linked variables in the latest rows. */
final class OverviewExcerpt {
  /** Only the first columns compete, which keeps the search quick on wide data. */
  static final int MOST_CANDIDATES = 300;

  private static final int MOST_ROWS = 400;
  private static final int LEAST_ROWS = 20;

  private record Link(String a, String b, double strength) {}

  private OverviewExcerpt() {}

  /** Returns null if there are too few rows, or nothing in them varies. */
  static @Nullable Excerpt of(RecentRows history, long last) {
    List<KeptRow> rows = history.between(last - MOST_ROWS + 1, last);
    if (rows.size() < LEAST_ROWS) {
      return null;
    }
    long first = rows.get(0).number();
    List<String> columns = rows.get(rows.size() - 1).columns();
    List<String> candidates = columns.subList(0, Math.min(columns.size(), MOST_CANDIDATES));
    Excerpt all = Excerpt.of(new Excerpt.Extent(candidates, first, last, 1, false), history);
    List<double[]> ranks =
        IntStream.range(0, candidates.size())
            .mapToObj(j -> PlainCorrelation.ranks(all.differences(j)))
            .toList();
    List<Link> links = new ArrayList<>();
    for (int a = 0; a < candidates.size(); a++) {
      for (int b = a + 1; b < candidates.size(); b++) {
        double r = PlainCorrelation.ofRanks(ranks.get(a), ranks.get(b), 0, rows.size());
        if (r != 0) {
          links.add(new Link(candidates.get(a), candidates.get(b), Math.abs(r)));
        }
      }
    }
    links.sort(Comparator.comparingDouble(Link::strength).reversed());
    Set<String> chosen = new LinkedHashSet<>();
    links.forEach(link -> Excerpt.admit(chosen, List.of(link.a, link.b)));
    return chosen.isEmpty()
        ? null
        : Excerpt.of(new Excerpt.Extent(List.copyOf(chosen), first, last, 1, false), history);
  }
}
