package org.corrwatch.report.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a page without alarms plots: the most closely linked variables, early and at the end. */
final class OverviewExcerpt {
  /** Only the first columns compete, which keeps the search quick on wide data. */
  static final int MOST_CANDIDATES = 300;

  private static final int MOST_ROWS = 200;
  private static final int LEAST_ROWS = 10;

  private record Link(String a, String b, double strength) {}

  private OverviewExcerpt() {}

  /** Returns null if too little has been watched, or nothing in it varies. */
  static @Nullable Excerpt of(
      RecentRows history, long firstWatched, long last, ExcerptMoves moves) {
    long remembered = last - history.oldest() + 1;
    long length = Math.min(Math.min(MOST_ROWS, remembered / 2), last - firstWatched + 1);
    if (length < LEAST_ROWS) {
      return null;
    }
    long onset = last - length + 1;
    List<String> columns = history.between(last, last).get(0).columns();
    List<String> candidates = columns.subList(0, Math.min(columns.size(), MOST_CANDIDATES));
    Excerpt all = new Excerpt(candidates, onset, last, 1, true, history);
    // Ranked on both stretches, so that neither looks stronger just for having done the choosing.
    List<ExcerptMoves.Split> split = moves.of(all);
    List<Link> links = new ArrayList<>();
    for (int a = 0; a < candidates.size(); a++) {
      for (int b = a + 1; b < candidates.size(); b++) {
        double sum =
            ExcerptMoves.correlation(split.get(a).before(), split.get(b).before())
                + ExcerptMoves.correlation(split.get(a).after(), split.get(b).after());
        if (!Double.isNaN(sum)) {
          links.add(new Link(candidates.get(a), candidates.get(b), Math.abs(sum)));
        }
      }
    }
    links.sort(Comparator.comparingDouble(Link::strength).reversed());
    Set<String> chosen = new LinkedHashSet<>();
    links.forEach(link -> Excerpt.admit(chosen, List.of(link.a, link.b)));
    return chosen.isEmpty()
        ? null
        : new Excerpt(List.copyOf(chosen), onset, last, 1, true, history);
  }
}
