package org.corrwatch.past;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** Generated rows whose variables move in groups. */
final class Histories {
  private Histories() {}

  static Past past(double[][] rows) {
    return Past.of(names(rows[0].length), rows);
  }

  static List<String> names(int variables) {
    return IntStream.range(0, variables).mapToObj(j -> "x" + j).toList();
  }

  /** Returns unit noise that correlates at 0.64 within groups, given by row and variable. */
  static double[][] moves(Random random, int rows, int variables, IntBinaryOperator group) {
    double[][] moves = new double[rows][variables];
    double[] shared = new double[variables];
    for (int t = 0; t < rows; t++) {
      Arrays.setAll(shared, j -> random.nextGaussian());
      for (int j = 0; j < variables; j++) {
        moves[t][j] = 0.8 * shared[group.applyAsInt(t, j)] + 0.6 * random.nextGaussian();
      }
    }
    return moves;
  }

  static double[][] inFours(Random random, int rows, int variables) {
    return moves(random, rows, variables, (t, j) -> j / 4);
  }

  /** Makes each row keep a share of the one before. */
  static double[][] lasting(double[][] rows, double kept) {
    for (int t = 1; t < rows.length; t++) {
      for (int j = 0; j < rows[t].length; j++) {
        rows[t][j] += kept * rows[t - 1][j];
      }
    }
    return rows;
  }

  /** Returns prices with such moves, in calm and wild spells that they share. */
  static double[][] prices(Random random, double[][] moves) {
    double[][] prices = new double[moves.length][moves[0].length];
    double mood = 0;
    for (int t = 0; t < moves.length; t++) {
      mood = 0.98 * mood + 0.1 * random.nextGaussian();
      double size = 0.005 * Math.exp(mood + 0.3 * random.nextGaussian());
      for (int j = 0; j < moves[t].length; j++) {
        prices[t][j] = (t == 0 ? 100 : prices[t - 1][j]) * (1 + size * moves[t][j]);
      }
    }
    return prices;
  }

  /** Returns Spearman's correlation of the steps into some rows, by counting. There are no ties. */
  static double spearman(double[][] rows, int a, int b, int firstRow, int lastRow) {
    int[] ts = IntStream.range(Math.max(1, firstRow - 1), lastRow).toArray();
    double squares = 0;
    for (int t : ts) {
      double gap = 0;
      for (int u : ts) {
        gap += rows[u][a] - rows[u - 1][a] < rows[t][a] - rows[t - 1][a] ? 1 : 0;
        gap -= rows[u][b] - rows[u - 1][b] < rows[t][b] - rows[t - 1][b] ? 1 : 0;
      }
      squares += gap * gap;
    }
    return 1 - 6 * squares / ts.length / (ts.length * (double) ts.length - 1);
  }
}
