package org.corrwatch.internal.moves;

import java.util.Arrays;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.search.PartnerSearch;
import org.corrwatch.internal.state.Section;

/** Each watched variable's closest partners, by the size of the correlation of their moves. */
public final class Partners {
  private static final int MOST = 8;
  private static final double WEAKEST = 0.3;
  private static final int[] NONE = {};

  private int[][] byColumn = {};

  /** Returns a column's partners, closest first. */
  public int[] of(int column) {
    return column < byColumn.length ? byColumn[column] : NONE;
  }

  void search(List<Variable> watched, MoveVectors vectors, int columns, Workers workers) {
    int[][] closest = PartnerSearch.closest(vectors, MOST, WEAKEST, workers);
    byColumn = new int[columns][];
    Arrays.fill(byColumn, NONE);
    for (int k = 0; k < closest.length; k++) {
      int[] partners = closest[k];
      Arrays.setAll(partners, rank -> watched.get(partners[rank]).column);
      byColumn[watched.get(k).column] = partners;
    }
  }

  void keep(Section section) {
    int[][] kept = Arrays.copyOf(byColumn, section.keepCount("count", byColumn.length));
    Arrays.setAll(kept, column -> section.keep("partners", of(column)));
    byColumn = kept;
  }
}
