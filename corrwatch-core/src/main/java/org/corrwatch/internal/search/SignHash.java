package org.corrwatch.internal.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.corrwatch.concurrent.Workers;

/**
 * Finds strong pairs among very many vectors without trying all.
 *
 * <p>Two vectors with correlation r fall on the same side of a random plane with chance q = 1 −
 * acos(r)/π. Each table files the vectors by their sides of b planes, so the two meet in it with
 * chance q^b, and are missed by all of T tables with chance (1 − q^b)^T. The planes come from a
 * pool of 512, which makes misses somewhat more likely than that.
 */
public final class SignHash {
  private static final int WORDS = 8;
  private static final int BLOCK = 256;

  /** In a crowded bucket a vector meets only so many others. */
  private static final int MOST_MET = 48;

  private final int p;
  private final long[] signs;
  private final boolean[] empty;
  private final Workers workers;
  private final long seed;

  /** Takes the vectors' sides of the planes that a seed gives. */
  public SignHash(Vectors vectors, long seed, Workers workers) {
    this.p = vectors.count();
    this.workers = workers;
    this.seed = seed;
    signs = new long[p * WORDS];
    empty = new boolean[p];
    workers.forEach((p + BLOCK - 1) / BLOCK, block -> sign(vectors, block * BLOCK));
  }

  /** Returns the chance that a plane does not part two vectors. */
  private static double together(double r) {
    return 1 - StrictMath.acos(r) / Math.PI;
  }

  /** The planes are the rows of a Hadamard matrix, after the coordinates' signs are scrambled. */
  private void sign(Vectors vectors, int first) {
    int count = Math.min(BLOCK, p - first);
    int dimension = vectors.dimension();
    float[][] plain = new float[dimension][count];
    float[] vector = new float[dimension];
    for (int j = 0; j < count; j++) {
      vectors.copy(first + j, vector);
      boolean zero = true;
      for (int t = 0; t < dimension; t++) {
        plain[t][j] = vector[t];
        zero &= vector[t] == 0;
      }
      empty[first + j] = zero;
    }
    int size = Math.max(Long.SIZE, Integer.highestOneBit(Math.max(1, dimension - 1)) * 2);
    float[][] turned = new float[size][count];
    int[] half = new int[count];
    SplittableRandom random = new SplittableRandom(seed);
    for (int plane = 0; plane < WORDS * Long.SIZE; plane++) {
      if (plane % size == 0) {
        turn(plain, turned, random);
      }
      float[] side = turned[plane % size];
      for (int j = 0; j < count; j++) {
        half[j] = half[j] << 1 | Float.floatToRawIntBits(side[j]) >>> 31;
      }
      for (int j = 0; j < count && plane % Integer.SIZE == Integer.SIZE - 1; j++) {
        int at = (first + j) * WORDS + plane / Long.SIZE;
        signs[at] = signs[at] << Integer.SIZE | Integer.toUnsignedLong(half[j]);
      }
    }
  }

  private static void turn(float[][] plain, float[][] turned, SplittableRandom random) {
    for (int t = 0; t < turned.length; t++) {
      float sign = t >= plain.length ? 0 : random.nextBoolean() ? 1 : -1;
      float[] from = plain[Math.min(t, plain.length - 1)];
      float[] to = turned[t];
      for (int j = 0; j < to.length; j++) {
        to[j] = sign * from[j];
      }
    }
    for (int step = 1; step < turned.length; step *= 2) {
      for (int t = 0; t < turned.length; t++) {
        if ((t & step) == 0) {
          butterfly(turned[t], turned[t + step]);
        }
      }
    }
  }

  private static void butterfly(float[] upper, float[] lower) {
    for (int j = 0; j < upper.length; j++) {
      float a = upper[j];
      float b = lower[j];
      upper[j] = a + b;
      lower[j] = a - b;
    }
  }

  /**
   * Returns up to k partners of each vector, closest first by their signs.
   *
   * @param least about the smallest |r| to return
   * @param sought an |r| that is to be found, but for the chance {@code miss}
   */
  public int[][] closest(int k, double least, double sought, double miss) {
    // Weaker pairs meet so seldom that fuller buckets in fewer tables cost less.
    int bits = Math.max(6, 32 - Integer.numberOfLeadingZeros(p) - (sought < 0.7 ? 4 : 2));
    int tables =
        (int) Math.ceil(-StrictMath.log(miss) / StrictMath.pow(together(sought), bits - 1));
    int most = mostApart(least);
    Shortlists[] lists = new Shortlists[Math.min(tables, Math.min(8, workers.threads()))];
    workers.forEach(
        lists.length,
        task -> {
          lists[task] = new Shortlists(p, k);
          Buckets buckets = new Buckets(bits);
          for (int table = task; table < tables; table += lists.length) {
            buckets.fill(new SplittableRandom(seed * 31 + table + 1));
            buckets.meet(most, lists[task]);
          }
        });
    return Shortlists.merge(lists);
  }

  /**
   * Returns up to k partners of each vector, from among those given and their own. Partners come in
   * groups, so this finds most of what the tables missed.
   */
  public int[][] withTheirPartners(int[][] partners, int k, double least) {
    int most = mostApart(least);
    Shortlists lists = new Shortlists(p, k);
    for (int j = 0; j < p; j++) {
      for (int one : partners[j]) {
        for (int other : partners[j]) {
          if (other <= one) {
            offer(one, other == one ? j : other, most, lists);
          }
        }
      }
    }
    return Shortlists.merge(new Shortlists[] {lists});
  }

  /** Returns how many planes part two vectors with some correlation. */
  private static int mostApart(double r) {
    return (int) (WORDS * Long.SIZE * (1 - together(r)));
  }

  private int apart(int a, int b) {
    int apart = 0;
    for (int word = 0; word < WORDS; word++) {
      apart += Long.bitCount(signs[a * WORDS + word] ^ signs[b * WORDS + word]);
    }
    return apart;
  }

  /** Offers a pair if at most so many planes part it, or part one from the other's negative. */
  private void offer(int a, int b, int most, Shortlists lists) {
    int half = WORDS * Long.SIZE / 2;
    int gap = Math.abs(apart(a, b) - half);
    if (gap >= half - most) {
      lists.offer(a, b, gap + 1);
    }
  }

  /** One table at a time. */
  private final class Buckets {
    private final int bits;
    private final int[] keys = new int[p];
    private final int[] order = new int[p];
    private final int[] ends;

    /** Two words of each vector in the table's order, which rule out most that meet by chance. */
    private final long[] heads = new long[2 * p];

    Buckets(int bits) {
      this.bits = bits;
      ends = new int[(2 << bits) + 1];
    }

    /** A vector and its negative are filed alike: the first plane only says which one to file. */
    void fill(SplittableRandom random) {
      int[] words = {0, 0};
      words[0] = random.nextInt(WORDS);
      words[1] = (words[0] + 1 + random.nextInt(WORDS - 1)) % WORDS;
      int pivot = random.nextInt(Long.SIZE);
      long[] masks = {1L << pivot, 0};
      while (Long.bitCount(masks[0]) + Long.bitCount(masks[1]) < bits) {
        masks[random.nextInt(2)] |= 1L << random.nextInt(Long.SIZE);
      }
      Arrays.fill(ends, 0);
      for (int j = 0; j < p; j++) {
        long first = signs[j * WORDS + words[0]];
        long flip = -(first >>> pivot & 1);
        long key = ((first ^ flip) & masks[0]) * 0x9e3779b97f4a7c15L;
        key += ((signs[j * WORDS + words[1]] ^ flip) & masks[1]) * 0xbf58476d1ce4e5b9L;
        keys[j] = (int) (((key ^ (key >>> 32)) * 0x94d049bb133111ebL) >>> (63 - bits));
        ends[keys[j] + 1] += empty[j] ? 0 : 1;
      }
      for (int key = 1; key < ends.length; key++) {
        ends[key] += ends[key - 1];
      }
      int[] others = new int[2];
      for (int word = 0, found = 0; found < 2; word++) {
        others[found] = word;
        found += word == words[0] || word == words[1] ? 0 : 1;
      }
      for (int j = 0; j < p; j++) {
        if (!empty[j]) {
          int at = ends[keys[j]]++;
          order[at] = j;
          heads[2 * at] = signs[j * WORDS + others[0]];
          heads[2 * at + 1] = signs[j * WORDS + others[1]];
        }
      }
    }

    void meet(int most, Shortlists lists) {
      int leastGap = Long.SIZE - most / 4 - 4;
      for (int key = 0, start = 0; key < ends.length - 1; start = ends[key++]) {
        for (int i = start; i < ends[key] - 1; i++) {
          long first = heads[2 * i];
          long second = heads[2 * i + 1];
          for (int j = i + 1, end = Math.min(ends[key], j + MOST_MET); j < end; j++) {
            int apart =
                Long.bitCount(first ^ heads[2 * j]) + Long.bitCount(second ^ heads[2 * j + 1]);
            if (Math.abs(apart - Long.SIZE) >= leastGap) {
              offer(order[i], order[j], most, lists);
            }
          }
        }
      }
    }
  }
}
