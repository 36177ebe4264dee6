package org.corrwatch.internal.scan;

import static org.corrwatch.internal.kernel.WindowKernel.AREA;
import static org.corrwatch.internal.kernel.WindowKernel.SIDE;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.baseline.Prepared;
import org.corrwatch.internal.kernel.ScalarWindowKernel;
import org.corrwatch.internal.kernel.WindowKernel;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** A norm for every pair, both ways round, in the kernel's tiles. */
final class MomentTable implements MomentsOfPairs {
  private final int p;
  private final float[][][] tiles;

  /** The lower triangle. */
  private final float[][] plain;

  private MomentTable(int p) {
    this.plain = new float[p][];
    Arrays.setAll(plain, j -> new float[j]);
    this.p = p;
    int strips = (p + SIDE - 1) / SIDE;
    this.tiles = new float[strips][strips][3 * AREA];
    for (float[][] column : tiles) {
      for (float[] tile : column) {
        Arrays.fill(tile, AREA, 2 * AREA, 1); // the padding must not divide by 0
      }
    }
  }

  static MomentTable fit(List<Prepared> batches, Workers workers) {
    History history = History.of(batches, History.TILED);
    Stretches stretches = new Stretches(history);
    History plain = History.of(batches.stream().map(Prepared::unweighted).toList(), History.TILED);
    Stretches.Stretch plainWhole = Stretches.whole(plain);
    MomentTable table = new MomentTable(history.p);
    WindowKernel kernel = history.kernelFor(6 * history.size());
    int strips = history.strips.length;
    workers.forEach(
        strips,
        task -> {
          int second = strips - 1 - task;
          for (int first = 0; first <= second; first++) {
            float[] plainTile = correlations(kernel, plain, plainWhole, first, second);
            table.fit(kernel, history, stretches, plainTile, first, second);
          }
        });
    return table;
  }

  private void fit(
      WindowKernel kernel,
      History rows,
      Stretches stretches,
      float[] plainTile,
      int first,
      int second) {
    float[] around =
        Arrays.copyOf(correlations(kernel, rows, stretches.whole, first, second), 3 * AREA);
    for (int pair = 0; pair < AREA; pair++) {
      around[pair] = ScalarWindowKernel.boundedZ(around[pair]);
      around[2 * AREA + pair] = Stretches.PLAIN_SQUARE;
    }
    float[] shortSums = squares(kernel, rows, stretches.single, first, second, around);
    float[] longSums = squares(kernel, rows, stretches.longer, first, second, around);
    for (int pair = 0; pair < AREA; pair++) {
      int i = first * SIDE + pair / SIDE;
      int j = second * SIDE + pair % SIDE;
      if (i < j && j < p) {
        set(i, j, stretches.norm(around[pair], shortSums[pair], longSums[pair]));
        plain[j][i] = Math.max(-1, Math.min(1, plainTile[pair]));
      }
    }
  }

  private static float[] correlations(
      WindowKernel kernel, History rows, Stretches.Stretch over, int first, int second) {
    float[] tile = new float[AREA];
    products(kernel, rows, over, first, second, tile);
    float[] inverse = over.scales().inverseNorm;
    for (int pair = 0; pair < AREA; pair++) {
      tile[pair] *= inverse[second * SIDE + pair % SIDE] * inverse[first * SIDE + pair / SIDE];
    }
    return tile;
  }

  private static float[] squares(
      WindowKernel kernel,
      History rows,
      List<Stretches.Stretch> stretches,
      int first,
      int second,
      float[] around) {
    float[] tile = new float[AREA];
    float[] sums = new float[AREA];
    for (Stretches.Stretch stretch : stretches) {
      products(kernel, rows, stretch, first, second, tile);
      kernel.deviations(tile, 0, stretch.scales(), first * SIDE, second * SIDE, around, 0);
      for (int pair = 0; pair < AREA; pair++) {
        sums[pair] += tile[pair];
      }
    }
    return sums;
  }

  private static void products(
      WindowKernel kernel, History rows, Stretches.Stretch over, int i, int j, float[] tile) {
    int[] starts = rows.starts(over.back(), over.batches());
    kernel.products(
        rows.strips[i], rows.strips[j], starts, rows.n, new int[] {starts.length}, tile);
  }

  /**
   * Takes over an older table's pairs. Where one of the two variables is learned anew, the mean is
   * new, and half of any greater variance in the older table is remembered.
   *
   * @param former each variable's column in the older table, or −1
   * @param kept the same, but −1 too for a variable that is learned anew
   */
  void keep(MomentTable older, int[] former, int[] kept) {
    for (int j = 0; j < p; j++) {
      for (int i = 0; i < j; i++) {
        if (kept[i] >= 0 && kept[j] >= 0) {
          set(i, j, older.of(kept[i], kept[j]));
          plain[j][i] = (float) older.plainCorrelation(kept[i], kept[j]);
        } else if (former[i] >= 0 && former[j] >= 0) {
          PairMoments old = older.of(former[i], former[j]);
          PairMoments now = of(i, j);
          float shrinking = Math.max(now.shrinking(), (now.shrinking() + old.shrinking()) / 2);
          float lasting = Math.max(now.lasting(), (now.lasting() + old.lasting()) / 2);
          set(i, j, new PairMoments(now.mean(), shrinking, lasting));
        }
      }
    }
  }

  /** Returns the norms between two strips, as {@link WindowKernel#deviations} takes them. */
  float[] tile(int first, int second) {
    return tiles[second][first];
  }

  @Override
  public PairMoments of(int i, int j) {
    float[] tile = tile(i / SIDE, j / SIDE);
    int pair = i % SIDE * SIDE + j % SIDE;
    return new PairMoments(tile[pair], tile[AREA + pair], tile[2 * AREA + pair]);
  }

  @Override
  public double plainCorrelation(int i, int j) {
    return plain[Math.max(i, j)][Math.min(i, j)];
  }

  private void set(int i, int j, PairMoments norm) {
    put(tile(i / SIDE, j / SIDE), i % SIDE * SIDE + j % SIDE, norm);
    put(tile(j / SIDE, i / SIDE), j % SIDE * SIDE + i % SIDE, norm);
  }

  private static void put(float[] tile, int pair, PairMoments norm) {
    tile[pair] = norm.mean();
    tile[AREA + pair] = norm.shrinking();
    tile[2 * AREA + pair] = norm.lasting();
  }

  @Override
  public Search search(Windows windows, int k, Workers workers) {
    return new AllPairs(p, windows, k, this, workers);
  }

  @Override
  public void write(StoredOutput out) throws IOException {
    for (int j = 1; j < p; j++) {
      float[] row = new float[3 * j];
      for (int i = 0; i < j; i++) {
        PairMoments norm = of(i, j);
        row[3 * i] = norm.mean();
        row[3 * i + 1] = norm.shrinking();
        row[3 * i + 2] = norm.lasting();
      }
      out.writeFloats(row);
      out.writeFloats(plain[j]);
    }
  }

  static MomentTable read(StoredInput in, int p) throws IOException {
    MomentTable table = new MomentTable(p);
    for (int j = 1; j < p; j++) {
      float[] row = in.readFloats(3 * j);
      table.plain[j] = in.readFloats(j);
      for (int i = 0; i < j; i++) {
        table.set(i, j, new PairMoments(row[3 * i], row[3 * i + 1], row[3 * i + 2]));
      }
    }
    return table;
  }
}
