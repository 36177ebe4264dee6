package org.corrwatch.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.corrwatch.concurrent.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartnerSearchTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private Vectors of(float[][] vectors) {
    return new Vectors() {
      @Override
      public int count() {
        return vectors.length;
      }

      @Override
      public int dimension() {
        return vectors[0].length;
      }

      @Override
      public void copy(int vector, float[] into) {
        System.arraycopy(vectors[vector], 0, into, 0, dimension());
      }
    };
  }

  private static double product(float[] a, float[] b) {
    return IntStream.range(0, a.length).mapToDouble(t -> a[t] * b[t]).sum();
  }

  private static void mix(float[] target, double own, float[] other, double weight) {
    for (int t = 0; t < target.length; t++) {
      target[t] = (float) (own * target[t] + weight * other[t]);
    }
  }

  /** Returns unit vectors, of which each even one has exactly ±r with the next. */
  private float[][] couples(int p, int dimension, double r) {
    float[][] vectors = new float[p][dimension];
    for (int j = 0; j < p; j++) {
      float[] vector = vectors[j];
      float[] mate = j % 2 == 0 ? new float[dimension] : vectors[j - 1];
      for (int t = 0; t < dimension; t++) {
        vector[t] = (float) random.nextGaussian();
      }
      mix(vector, 1, mate, -product(vector, mate));
      double own = j % 2 == 0 ? 1 : Math.sqrt(1 - r * r);
      mix(vector, own / Math.sqrt(product(vector, vector)), mate, j % 4 == 1 ? r : -r);
    }
    return vectors;
  }

  @Test
  void amongFewTheClosestPartnerIsThatOfBruteForce() {
    float[][] vectors = couples(150, 20, 0.5);
    int[][] partners = PartnerSearch.closest(of(vectors), 1, 0, Workers.single());
    for (int j = 0; j < vectors.length; j++) {
      float[] own = vectors[j];
      double best =
          Arrays.stream(vectors)
              .filter(other -> other != own)
              .map(other -> Math.abs(product(own, other)))
              .max(Comparator.naturalOrder())
              .orElseThrow();
      assertThat(Math.abs(product(own, vectors[partners[j][0]]))).isGreaterThan(best - 0.01);
    }
  }

  @Test
  void amongManyNearlyAllOfAGroupAreFoundThoughTheTablesMissSome() {
    float[][] vectors = new float[10_000][200];
    for (int t = 0; t < 200; t++) {
      double common = 0;
      for (int j = 0; j < vectors.length; j++) {
        common = j % 5 == 0 ? 1.2 * random.nextGaussian() : common;
        vectors[j][t] = (float) (common + random.nextGaussian());
      }
    }
    int[][] partners = PartnerSearch.closest(of(vectors), 4, 0.3, Workers.single());
    long mates =
        IntStream.range(0, vectors.length)
            .mapToLong(j -> Arrays.stream(partners[j]).filter(it -> it / 5 == j / 5).count())
            .sum();
    assertThat(mates / 4.0 / vectors.length).isGreaterThan(0.95);
  }

  /** These are the chances that the manual states, for one look of the widest screen. */
  @ParameterizedTest
  @CsvSource({"0.7,0.8", "0.8,0.35", "0.9,0.1"})
  void hashingMissesAPairNoMoreOftenThanStated(double r, double miss) {
    int p = 20_000;
    int[][] partners =
        new SignHash(of(couples(p, 60, r)), 1, Workers.single()).closest(6, 0.62, 0.8, 0.25);
    long missed =
        IntStream.range(0, p)
            .filter(j -> Arrays.stream(partners[j]).noneMatch(other -> other == (j ^ 1)))
            .count();
    assertThat((double) missed / p).isLessThan(miss);
  }
}
