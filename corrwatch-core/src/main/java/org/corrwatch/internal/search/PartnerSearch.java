package org.corrwatch.internal.search;

import java.util.Arrays;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.kernel.TableKernel;

/** Finds each of many centred vectors' closest partners, by the size of their correlation. */
public final class PartnerSearch {
  /** Up to so many vectors, every pair is tried. */
  public static final int MOST_EXACT = 6000;

  /**
   * Among more, a pair at this |r| is missed with about this chance, and weak ones are not kept.
   */
  private static final double SOUGHT = 0.6;

  private static final double MISS = 0.02;
  private static final double LEAST_HASHED = 0.4;

  private PartnerSearch() {}

  /** Returns up to k partners of each vector, closest first, whose |r| is about least or more. */
  public static int[][] closest(Vectors vectors, int k, double least, Workers workers) {
    if (vectors.count() > MOST_EXACT) {
      SignHash hash = new SignHash(vectors, 0, workers);
      double weakest = Math.max(least, LEAST_HASHED);
      int[][] met = hash.closest(k, weakest, Math.max(least, SOUGHT), MISS);
      return hash.withTheirPartners(met, k, weakest);
    }
    int floor = (int) Math.max(1, least * TableKernel.ONE);
    Products products = new Products(vectors.count(), vectors.dimension(), workers);
    Shortlists[] lists = new Shortlists[products.tasks()];
    Arrays.setAll(lists, task -> new Shortlists(vectors.count(), k));
    products
        .of(vectors)
        .sweep(
            (task, strip) -> {
              for (int row = strip.first();
                  row < Math.min(vectors.count(), strip.first() + TableKernel.ROWS);
                  row++) {
                offer(products, strip, row, floor, lists[task]);
              }
            });
    return Shortlists.merge(lists);
  }

  private static void offer(Products products, Strip strip, int row, int floor, Shortlists lists) {
    int start = Strip.place(row, 0);
    for (int j = 0; j < row; j++) {
      int size = Math.abs(strip.r[start + 2 * j]);
      if (size >= floor) {
        // The true lengths tell near copies apart.
        float r = size * products.inverseLength(row) * products.inverseLength(j);
        lists.offer(row, j, (int) (r * (1 << 20)));
      }
    }
  }
}
