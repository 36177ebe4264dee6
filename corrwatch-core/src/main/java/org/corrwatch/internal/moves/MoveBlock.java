package org.corrwatch.internal.moves;

import java.util.Arrays;
import java.util.List;

/**
 * Turns a batch into moves for a block of variables, a row at a time: their errors are scaled as
 * each one's {@link MoveFilter} says, and clipped. A value that merely repeats gets seeded noise,
 * or two variables that both sit still would look alike.
 */
final class MoveBlock {
  /** In scales, a scale being a mean absolute error. */
  private static final double CLIP = 3;

  private static final double SPARSE_CLIP = 7;
  private static final double SURGE_CLIP = 6;

  private final BatchErrors errors;

  /** By variable, what makes moves of its errors, and 1 if they count in the size of a row. */
  private final double[] factors;

  private final double[] clips;
  private final double[] counted;

  /** The same for plain moves, which are centred and scaled as the batches before would have. */
  private final double[] plainOffsets;

  private final double[] plainFactors;

  /** By row, then by variable. */
  private final double[][] plain;

  /** By variable, the sums behind its weighted mean. */
  private final double[] totals;

  private final double[] weights;

  /** How many variables count in every row, and how many with their plain moves. */
  private int whole;

  private int plainWhole;

  MoveBlock(int n, int variables) {
    errors = new BatchErrors(n, variables);
    factors = new double[variables];
    clips = new double[variables];
    counted = new double[variables];
    plainOffsets = new double[variables];
    plainFactors = new double[variables];

    plain = new double[n][variables];
    totals = new double[variables];
    weights = new double[variables];
  }

  int variables() {
    return factors.length;
  }

  /**
   * Works out the moves of variables in consecutive columns, and puts their activity in their
   * histories, at a slot.
   *
   * @param row the number of the batch's first row, to seed the noise
   */
  RowSums take(double[][] batch, List<Variable> variables, long row, int slot) {
    prepare(variables);
    errors.take(batch, variables.get(0).column);
    RowSums sums = new RowSums(batch.length);
    follow(variables, slot, sums);
    for (int t = 0; t < batch.length; t++) {
      scalePlainly(errors.values[t], plainOffsets, plainFactors, errors.known[t], plain[t]);
      scale(errors.values[t], factors, clips);
    }
    addNoise(variables, row);
    for (int t = 0; t < batch.length; t++) {
      sums.add(t, errors.values[t], counted, plain[t]);
      sums.cells[t] += whole;
      sums.plainCells[t] += plainWhole;
    }
    return sums;
  }

  private void prepare(List<Variable> variables) {
    for (int j = 0; j < factors.length; j++) {
      variables.get(j).filter.prepare(errors, j);
    }
  }

  private void follow(List<Variable> variables, int slot, RowSums sums) {
    whole = 0;
    plainWhole = 0;
    for (int j = 0; j < factors.length; j++) {
      follow(variables.get(j), j, slot, sums);
    }
  }

  private void follow(Variable variable, int j, int slot, RowSums sums) {
    MoveFilter filter = variable.filter;
    boolean live = variable.stage != Variable.Stage.STUDIED && filter.take(errors, j, sums);
    plainOffsets[j] = live ? errors.centres[j] - filter.centre() : 0;
    plainFactors[j] = live && filter.priceLike ? errors.inverseScales[j] : 0;

    variable.history.activity[slot] = live ? filter.follow(errors, j) : 0;
    double loudness = filter.sparse ? SPARSE_CLIP / 2 : 1;
    factors[j] = live && filter.scale() > 0 ? loudness / filter.scale() : 0;
    clips[j] = filter.sparse ? SPARSE_CLIP : CLIP;
    counted[j] = live && !filter.sparse ? 1 : 0;
    if (!live) {
      errors.blank(j);
    }
    int cell = (int) counted[j];
    int plainCell = plainFactors[j] > 0 ? 1 : 0;
    if (errors.knownRows[j] == errors.known.length) {
      whole += cell;
      plainWhole += plainCell;
    } else {
      for (int t = 0; t < errors.known.length && live; t++) {
        sums.cells[t] += errors.known[t][j] > 0 ? cell : 0;
        sums.plainCells[t] += errors.known[t][j] > 0 ? plainCell : 0;
      }
    }
  }

  private static void scalePlainly(
      double[] errors, double[] offsets, double[] factors, double[] known, double[] moves) {
    for (int j = 0; j < moves.length; j++) {
      moves[j] = clip((errors[j] + offsets[j]) * factors[j] * known[j], SURGE_CLIP);
    }
  }

  private static void scale(double[] errors, double[] factors, double[] clips) {
    for (int j = 0; j < errors.length; j++) {
      errors[j] = clip(errors[j] * factors[j], clips[j]);
    }
  }

  private static double clip(double value, double most) {
    return Math.max(-most, Math.min(most, value));
  }

  private void addNoise(List<Variable> variables, long row) {
    for (int j = 0; j < factors.length; j++) {
      for (int t = 0; errors.movedRows[j] < errors.knownRows[j] && t < errors.known.length; t++) {
        if (errors.known[t][j] > errors.moved[t][j]) {
          errors.values[t][j] += noise(row + t, variables.get(j).id);
        }
      }
    }
  }

  /** A function of the cell alone, with mean 0 and variance 1, so that there is no seed to save. */
  private static double noise(long row, int variable) {
    long bits = (row << 24 | variable) * 0x9e3779b97f4a7c15L; // SplitMix64's mixing constants
    bits = (bits ^ bits >>> 30) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ bits >>> 27) * 0x94d049bb133111ebL;
    bits ^= bits >>> 31;
    return ((double) (int) bits + (int) (bits >>> 32)) * 0x1p-32 * Math.sqrt(6);
  }

  /**
   * Weighs the rows and centres the moves. The mean is weighted too, or a wild row would leave a
   * common offset in all the others.
   */
  void weigh(float[] rowWeights) {
    Arrays.fill(totals, 0);
    Arrays.fill(weights, Double.MIN_NORMAL);
    for (int t = 0; t < rowWeights.length; t++) {
      addTimes(errors.values[t], rowWeights[t] * rowWeights[t], totals);
      addTimes(errors.known[t], rowWeights[t] * rowWeights[t], weights);
    }
    for (int j = 0; j < totals.length; j++) {
      totals[j] /= weights[j];
    }
    for (int t = 0; t < rowWeights.length; t++) {
      centre(errors.values[t], totals, errors.known[t], rowWeights[t]);
    }
  }

  private static void addTimes(double[] values, double factor, double[] sums) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += factor * values[j];
    }
  }

  private static void centre(double[] moves, double[] means, double[] known, double weight) {
    for (int j = 0; j < moves.length; j++) {
      moves[j] = (moves[j] - means[j]) * known[j] * weight;
    }
  }

  /** Writes the weighed moves, of which unknown ones are 0, as {@link Moves#newest} has them. */
  void write(float[][] rows, int column, boolean blank) {
    float[] squares = rows[rows.length - 1];
    Arrays.fill(squares, column, column + variables(), 0);
    for (int t = 0; t < errors.values.length; t++) {
      narrow(errors.values[t], blank ? 0 : 1, rows[t], column);
      addSquares(rows[t], squares, column, column + variables());
    }
  }

  private static void narrow(double[] moves, float factor, float[] row, int column) {
    for (int j = 0; j < moves.length; j++) {
      row[column + j] = factor * (float) moves[j];
    }
  }

  private static void addSquares(float[] row, float[] squares, int from, int to) {
    for (int j = from; j < to; j++) {
      squares[j] += row[j] * row[j];
    }
  }
}
