package org.corrwatch.internal.search;

import java.util.Arrays;

/** Each vector's k best partners. The order in which they are offered does not matter. */
final class Shortlists {
  private final int k;

  /** Scores above partners, best first; 0 for none. */
  private final long[] entries;

  Shortlists(int vectors, int k) {
    this.k = k;
    entries = new long[vectors * k];
  }

  /** Offers a pair, with a score above 0, to both its lists. */
  void offer(int a, int b, int score) {
    insert(a, (long) score << 32 | b);
    insert(b, (long) score << 32 | a);
  }

  private void insert(int vector, long entry) {
    int first = vector * k;
    int at = first + k - 1;
    if (entry <= entries[at]) {
      return;
    }
    while (at > first && entries[at - 1] <= entry) {
      at--;
    }
    if (entries[at] != entry) {
      System.arraycopy(entries, at, entries, at + 1, first + k - 1 - at);
      entries[at] = entry;
    }
  }

  /** Returns the partners in several lists of the same vectors, best first. */
  static int[][] merge(Shortlists[] lists) {
    Shortlists all = lists[0];
    int k = all.k;
    for (int other = 1; other < lists.length; other++) {
      for (int at = 0; at < all.entries.length; at++) {
        all.insert(at / k, lists[other].entries[at]);
      }
    }
    int[][] partners = new int[all.entries.length / k][];
    for (int j = 0; j < partners.length; j++) {
      int count = 0;
      while (count < k && all.entries[j * k + count] != 0) {
        count++;
      }
      int first = j * k;
      partners[j] = new int[count];
      Arrays.setAll(partners[j], rank -> (int) all.entries[first + rank]);
    }
    return partners;
  }
}
