package org.corrwatch.internal.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.baseline.Prepared;

class SearchTest {
  private static List<Prepared> batches(int count, int n, int p, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Prepared> batches = new ArrayList<>();
    while (batches.size() < count) {
      Prepared batch = new Prepared(n, p);
      for (float[] row : batch.rows) {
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
    List<float[]> rows = batches.stream().flatMap(batch -> Arrays.stream(batch.rows)).toList();
    return rows.stream().mapToDouble(row -> (double) row[i] * row[j]).sum()
        / Math.sqrt(rows.stream().mapToDouble(row -> (double) row[i] * row[i]).sum())
        / Math.sqrt(rows.stream().mapToDouble(row -> (double) row[j] * row[j]).sum());
  }

  @Property(tries = 20, seed = "1")
  void everyWindowsScoresAreThoseOfBruteForce(
      @ForAll @IntRange(min = 5, max = 37) int p,
      @ForAll @IntRange(min = 4, max = 7) int n,
      @ForAll @IntRange(min = 1, max = 3) int k,
      @ForAll boolean learned,
      @ForAll long seed) {
    Windows windows = Windows.upTo(n, 8);
    MomentTable norms =
        learned ? MomentTable.fit(batches(12, n, p, ~seed), Workers.single()) : null;
    AllPairs search = new AllPairs(p, windows, k, norms, Workers.single());
    List<Prepared> batches = batches(11, n, p, seed);
    batches.forEach(search::add);
    BitSet excluded = BitSet.valueOf(new long[] {1 << 2});
    int[] kept = IntStream.range(0, p).filter(j -> j != 2).toArray();

    for (Scores scores : search.scan(windows, excluded, false)) {
      List<Prepared> window = batches.subList(11 - scores.batches, 11);
      double peak = 0;
      double mean = 0;
      for (int i : kept) {
        double[] own =
            Arrays.stream(kept)
                .filter(j -> j != i)
                .mapToDouble(
                    j -> {
                      double r = correlation(window, i, j);
                      double z = r * (15 - 4 * r * r) / (15 - 9 * r * r);
                      return learned
                          ? Math.pow(z - norms.of(i, j).mean(), 2)
                              / 2
                              / norms.of(i, j).variance(n, scores.batches)
                          : r * r;
                    })
                .sorted()
                .toArray();
        peak = Math.max(peak, own[own.length - k]);
        mean += Arrays.stream(own).sum() / own.length / kept.length;
      }
      assertThat((double) scores.peak()).isCloseTo(peak, within(1e-4 * peak));
      assertThat(scores.broad).isCloseTo(mean, within(1e-4 * mean));
    }
  }

  @Example
  void normsWorkedOutOnDemandAreThoseOfTheTable() {
    List<Prepared> training = batches(20, 6, Panel.SIZE, 1);
    MomentsOfPairs table = MomentTable.fit(training, Workers.single());
    MomentsOfPairs source = MomentSource.fit(training, 1, Workers.single());

    for (int j = 1; j < Panel.SIZE; j += 7) {
      assertThat(source.of(j / 2, j).mean()).isCloseTo(table.of(j, j / 2).mean(), within(1e-5f));
      assertThat(source.of(j / 2, j).variance(6, 8))
          .isCloseTo(table.of(j, j / 2).variance(6, 8), within(1e-5f));
      assertThat(source.plainCorrelation(j / 2, j))
          .isCloseTo(table.plainCorrelation(j, j / 2), within(1e-5))
          .isCloseTo(correlation(training, j, j / 2), within(1e-5));
    }
  }
}
