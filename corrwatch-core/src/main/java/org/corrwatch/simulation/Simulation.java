package org.corrwatch.simulation;

/**
 * An endless seeded stream of rows. Not safe for use by several threads.
 *
 * <pre>{@code
 * Dispersion normal = Dispersion.diagonal(100);
 * Simulation data = Simulation.gaussian(normal, 1);
 * double[][] before = data.nextRows(600);
 * data.changeTo(normal.withPair(3, 7, 0.8));
 * double[][] after = data.nextRows(400);
 * }</pre>
 */
public final class Simulation {
  private final Draws draws;
  private final double degrees;
  private final int batchSize;
  private Dispersion dispersion;
  private int leftInBatch;
  private double scale = 1;

  private Simulation(Dispersion dispersion, double degrees, int batchSize, long seed) {
    this.dispersion = dispersion;
    this.degrees = degrees;
    this.batchSize = batchSize;
    this.draws = new Draws(seed);
  }

  /** Returns independent Gaussian rows with mean 0. */
  public static Simulation gaussian(Dispersion dispersion, long seed) {
    return new Simulation(dispersion, Double.POSITIVE_INFINITY, 1, seed);
  }

  /**
   * Returns matrix-t batches, the paper's heavy-tailed case: each is a Gaussian batch divided by
   * one draw of √(χ²/ν). With batches of one row, the rows are independent multivariate t.
   *
   * @param dispersion the correlations
   * @param degrees ν, at least 1
   * @param batchSize how many rows share a draw
   * @param seed decides the rows
   */
  public static Simulation matrixT(
      Dispersion dispersion, double degrees, int batchSize, long seed) {
    if (!(degrees >= 1)) {
      throw new IllegalArgumentException("degrees must be at least 1, not " + degrees);
    }
    if (batchSize < 1) {
      throw new IllegalArgumentException("batch must be at least 1, not " + batchSize);
    }
    return new Simulation(dispersion, degrees, batchSize, seed);
  }

  /** Gives the rows from now on other correlations among the same number of variables. */
  public void changeTo(Dispersion next) {
    if (next.variables() != dispersion.variables()) {
      throw new IllegalArgumentException(
          "a change must keep " + dispersion.variables() + " variables, not " + next.variables());
    }
    dispersion = next;
  }

  /** Returns the next row, in a new array. */
  public double[] nextRow() {
    double[] row = dispersion.draw(draws);
    if (Double.isFinite(degrees)) {
      if (leftInBatch == 0) {
        leftInBatch = batchSize;
        scale = Math.sqrt(degrees / draws.chiSquare(degrees));
      }
      leftInBatch--;
      for (int j = 0; j < row.length; j++) {
        row[j] *= scale;
      }
    }
    return row;
  }

  /** Returns the next {@code count} rows. */
  public double[][] nextRows(int count) {
    double[][] rows = new double[count][];
    for (int i = 0; i < count; i++) {
      rows[i] = nextRow();
    }
    return rows;
  }
}
