package org.corrwatch.cli.internal.calculator;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.corrwatch.io.internal.text.Words;
import org.corrwatch.simulation.Dispersion;
import org.corrwatch.simulation.Simulation;

/**
 * The correlations before and after a change, as the command line names them.
 *
 * @param before the correlations at first
 * @param after the correlations from the change on
 * @param description what changes, in words
 */
public record Scenario(Dispersion before, Dispersion after, String description) {
  /** The paper's three kinds of dispersion matrix. */
  public enum Structure {
    DIAGONAL,
    BLOCK,
    WISHART;

    /** Returns this structure with a block of {@code s} among {@code p} variables. */
    public Dispersion of(int p, int s, double rho, long seed) {
      return switch (this) {
        case DIAGONAL -> Dispersion.diagonal(p);
        case BLOCK -> Dispersion.blockSparse(p, s, rho);
        case WISHART -> Dispersion.rowSparseWishart(p, s, rho, seed);
      };
    }
  }

  /** What happens at the change point, and the correlation that it has unless one is chosen. */
  public enum Change {
    NONE(0),
    PAIR(0.8),
    HUB(0.7),
    BROAD(0.2),
    BLOCK(0.7),
    WISHART(0.4);

    private final double usualRho;

    Change(double usualRho) {
      this.usualRho = usualRho;
    }

    public double usualRho() {
      return usualRho;
    }
  }

  /**
   * Applies a change. A pair or a hub is made of the last variables, which the sparse structures
   * leave independent of each other; a block or a Wishart matrix replaces what was there.
   */
  public static Scenario of(Dispersion before, Change change, double rho, int k, int s, long seed) {
    int p = before.variables();
    return switch (change) {
      case NONE -> new Scenario(before, before, "nothing changes");
      case PAIR -> hub(before, 1, rho);
      case HUB -> hub(before, k, rho);
      case BROAD ->
          new Scenario(
              before,
              before.withBroad(rho),
              "all variables share a factor that correlates them at " + rho);
      case BLOCK ->
          new Scenario(
              before,
              Structure.BLOCK.of(p, s, rho, seed),
              RowWriter.name(0) + " to " + RowWriter.name(s - 1) + " correlate at " + rho);
      case WISHART ->
          new Scenario(
              before,
              Structure.WISHART.of(p, s, rho, seed),
              "the dispersion is row-sparse, with correlations of about " + rho);
    };
  }

  /**
   * Returns the rows of a simulation that starts as {@link #before} and changes at a row, from 1.
   */
  public Supplier<double[]> rows(Simulation data, long firstChanged) {
    AtomicLong row = new AtomicLong();
    return () -> {
      if (row.incrementAndGet() == firstChanged) {
        data.changeTo(after);
      }
      return data.nextRow();
    };
  }

  private static Scenario hub(Dispersion before, int k, double rho) {
    int p = before.variables();
    if (k < 1 || k >= p) {
      throw new IllegalArgumentException("k must be from 1 to " + (p - 1) + ", not " + k);
    }
    Dispersion after = before.withHub(p - k - 1, IntStream.range(p - k, p).toArray(), rho);
    List<String> partners = IntStream.range(p - k, p).mapToObj(RowWriter::name).toList();
    return new Scenario(
        before,
        after,
        RowWriter.name(p - k - 1) + " correlates at " + rho + " with " + Words.list(partners, 8));
  }
}
