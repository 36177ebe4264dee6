package org.corrwatch.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.corrwatch.concurrent.Workers;

class SearchTest {
  private static List<Prepared> batches(int count, int n, int p, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Prepared> batches = new ArrayList<>();
    while (batches.size() < count) {
      Prepared batch = new Prepared(n, p);
      for (float[] row : batch.rows()) {
        double common = random.nextGaussian();
        for (int j = 0; j < p; j++) {
          row[j] = (float) (j % 3 * common + random.nextGaussian());
        }
      }
      batches.add(batch);
    }
    return batches;
  }

  private static double correlation(List<Prepared> batches, int i, int j) {
    List<float[]> rows = batches.stream().flatMap(batch -> Arrays.stream(batch.rows())).toList();
    return rows.stream().mapToDouble(row -> (double) row[i] * row[j]).sum()
        / Math.sqrt(rows.stream().mapToDouble(row -> (double) row[i] * row[i]).sum())
        / Math.sqrt(rows.stream().mapToDouble(row -> (double) row[j] * row[j]).sum());
  }

  @Property(tries = 20, seed = "1")
  void everyWindowsScoresAreThoseOfBruteForce(
      @ForAll @IntRange(min = 5, max = 37) int p,
      @ForAll @IntRange(min = 4, max = 7) int n,
      @ForAll @IntRange(min = 1, max = 3) int k,
      @ForAll long seed) {
    Windows windows = Windows.upTo(n, 8);
    AllPairs search = new AllPairs(p, windows, k, Workers.single());
    List<Prepared> batches = batches(11, n, p, seed);
    batches.forEach(search::add);
    BitSet excluded = BitSet.valueOf(new long[] {1 << 2});
    int[] kept = IntStream.range(0, p).filter(j -> j != 2).toArray();

    for (ScanScores scores : search.scan(windows, excluded, false)) {
      List<Prepared> window = batches.subList(11 - scores.batches, 11);
      double peak = 0;
      double mean = 0;
      for (int i : kept) {
        double[] own =
            Arrays.stream(kept)
                .filter(j -> j != i)
                .mapToDouble(j -> Math.pow(correlation(window, i, j), 2))
                .sorted()
                .toArray();
        peak = Math.max(peak, own[own.length - k]);
        mean += Arrays.stream(own).sum() / own.length / kept.length;
      }
      assertThat((double) scores.peak()).isCloseTo(peak, within(1e-4 * peak));
      assertThat(scores.broad).isCloseTo(mean, within(1e-4 * mean));
    }
  }
}
