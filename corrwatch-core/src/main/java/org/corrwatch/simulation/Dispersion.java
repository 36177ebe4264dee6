package org.corrwatch.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The correlations of p variables with unit variance, the paper's Σ: small blocks, and common
 * factors on top of them. It is immutable, and takes memory in proportion to p.
 *
 * <p>The {@code with} methods give exactly the stated correlation to variables that were
 * independent before.
 */
public final class Dispersion {
  private static final int LARGEST_BLOCK = 1000;
  private static final int WISHART_DEGREES = 100;

  private final int p;
  private final List<Block> blocks;

  /** For each factor f, the loading l of each variable: x ← l·f + √(1 − l²)·x. */
  private final List<double[]> factors;

  private Dispersion(int p, List<Block> blocks, List<double[]> factors) {
    this.p = p;
    this.blocks = blocks;
    this.factors = factors;
  }

  /** Returns {@code p} independent variables. */
  public static Dispersion diagonal(int p) {
    require(p >= 2, "variables must be at least 2, not " + p);
    return new Dispersion(p, List.of(), List.of());
  }

  /** Returns {@code p} variables of which the first {@code s} all correlate at {@code rho}. */
  public static Dispersion blockSparse(int p, int s, double rho) {
    checkBlock(p, s, rho);
    DMatrixRMaj matrix = new DMatrixRMaj(s, s);
    matrix.fill(rho);
    for (int i = 0; i < s; i++) {
      matrix.set(i, i, 1);
    }
    return new Dispersion(
        p, List.of(new Block(IntStream.range(0, s).toArray(), matrix)), List.of());
  }

  /**
   * Returns the paper's row-sparse matrix. Of a Wishart draw it keeps the first s × s block and,
   * counting from 1, the entries (i, p + s + 1 − i) for i &gt; s. These are scaled, and the
   * diagonal of any block that is then not positive definite is raised.
   *
   * @param p how many variables
   * @param s the size of the first block
   * @param rho the typical size (root mean square) of the kept correlations
   * @param seed decides the draw, which is the same for every {@code rho}
   */
  public static Dispersion rowSparseWishart(int p, int s, double rho, long seed) {
    checkBlock(p, s, rho);
    DoubleSupplier gaussian = new Draws(~seed)::gaussian;
    List<Block> blocks = new ArrayList<>();
    blocks.add(wishart(IntStream.range(0, s).toArray(), rho, gaussian));
    for (int i = s, j = p - 1; i < j; i++, j--) {
      blocks.add(wishart(new int[] {i, j}, rho, gaussian));
    }
    return new Dispersion(p, blocks, List.of());
  }

  /** Returns this with variables {@code a} and {@code b}, from 0, correlated at {@code rho}. */
  public Dispersion withPair(int a, int b, double rho) {
    return withHub(a, new int[] {b}, rho);
  }

  /** Returns this with each partner correlated at ρ with the hub, and so at ρ² with the others. */
  public Dispersion withHub(int hub, int[] partners, double rho) {
    require(Math.abs(rho) <= 1, "rho must be from -1 to 1, not " + rho);
    double[] loadings = new double[p];
    loadings[checked(hub)] = 1;
    for (int partner : partners) {
      require(partner != hub, "variable " + hub + " cannot be its own partner");
      loadings[checked(partner)] = rho;
    }
    return withFactor(loadings);
  }

  /** Returns this with every pair correlated at {@code rho}. */
  public Dispersion withBroad(double rho) {
    require(rho >= 0 && rho <= 1, "rho must be from 0 to 1 for all pairs, not " + rho);
    double[] loadings = new double[p];
    Arrays.fill(loadings, Math.sqrt(rho));
    return withFactor(loadings);
  }

  /** Returns p. */
  public int variables() {
    return p;
  }

  /** Returns the true correlation of two variables. */
  public double correlation(int a, int b) {
    if (checked(a) == checked(b)) {
      return 1;
    }
    double r = blocks.stream().mapToDouble(block -> block.correlation(a, b)).sum();
    for (double[] l : factors) {
      r = l[a] * l[b] + Math.sqrt((1 - l[a] * l[a]) * (1 - l[b] * l[b])) * r;
    }
    return r;
  }

  /** Draws a Gaussian row. */
  double[] draw(Draws draws) {
    double[] row = new double[p];
    for (int j = 0; j < p; j++) {
      row[j] = draws.gaussian();
    }
    for (Block block : blocks) {
      block.mix(row);
    }
    for (double[] loadings : factors) {
      double factor = draws.gaussian();
      for (int j = 0; j < p; j++) {
        row[j] = loadings[j] * factor + Math.sqrt(1 - loadings[j] * loadings[j]) * row[j];
      }
    }
    return row;
  }

  private Dispersion withFactor(double[] loadings) {
    List<double[]> more = new ArrayList<>(factors);
    more.add(loadings);
    return new Dispersion(p, blocks, more);
  }

  private static Block wishart(int[] variables, double rho, DoubleSupplier gaussian) {
    int size = variables.length;
    DMatrixRMaj sample = new DMatrixRMaj(WISHART_DEGREES, size);
    Arrays.setAll(sample.data, i -> gaussian.getAsDouble());
    DMatrixRMaj matrix = CommonOps_DDRM.multTransA(sample, sample, null);
    CommonOps_DDRM.scale(rho / Math.sqrt(WISHART_DEGREES), matrix);
    for (int i = 0; i < size; i++) {
      matrix.set(i, i, 1);
    }
    return Block.repaired(variables, matrix);
  }

  private int checked(int variable) {
    require(variable >= 0 && variable < p, "there is no variable " + variable + " among " + p);
    return variable;
  }

  private static void checkBlock(int p, int s, double rho) {
    require(p >= 2, "variables must be at least 2, not " + p);
    int most = Math.min(p, LARGEST_BLOCK);
    require(s >= 2 && s <= most, "block must be from 2 to " + most + ", not " + s);
    require(rho >= 0 && rho < 1, "rho must be at least 0 and below 1 for a block, not " + rho);
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }
}
