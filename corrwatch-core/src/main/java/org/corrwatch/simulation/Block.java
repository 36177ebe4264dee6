package org.corrwatch.simulation;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** A few variables that are correlated with each other and with no others. */
final class Block {
  /** Keeps a repaired block clear of singular, where one near copy would decide V on its own. */
  private static final double LEAST_EIGENVALUE = 0.07;

  private final int[] variables;
  private final DMatrixRMaj correlations;
  private final DMatrixRMaj factor;

  /** Takes rising variables and their correlations, which are positive definite. */
  Block(int[] variables, DMatrixRMaj correlations) {
    this.variables = variables;
    this.correlations = correlations;
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(true);
    if (!cholesky.decompose(correlations.copy())) {
      throw new IllegalArgumentException("rho is too close to 1 for a block of this size");
    }
    this.factor = cholesky.getT(null);
  }

  /** Raises the unit diagonal of a symmetric matrix until it is positive definite, and rescales. */
  static Block repaired(int[] variables, DMatrixRMaj matrix) {
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(variables.length, false, true);
    eigen.decompose(matrix.copy());
    double least = 1;
    for (int i = 0; i < variables.length; i++) {
      least = Math.min(least, eigen.getEigenvalue(i).real);
    }
    double shrink = Math.min(1, (1 - LEAST_EIGENVALUE) / (1 - least));
    for (int i = 0; i < variables.length; i++) {
      for (int j = 0; j < variables.length; j++) {
        matrix.set(i, j, i == j ? 1 : shrink * matrix.get(i, j));
      }
    }
    return new Block(variables, matrix);
  }

  /** Turns independent values into correlated ones. */
  void mix(double[] row) {
    for (int i = variables.length - 1; i > 0; i--) {
      double sum = 0;
      for (int j = 0; j <= i; j++) {
        sum += factor.unsafe_get(i, j) * row[variables[j]];
      }
      row[variables[i]] = sum;
    }
  }

  /** Returns the correlation of two different variables, or 0 unless both are in this block. */
  double correlation(int a, int b) {
    int i = Arrays.binarySearch(variables, a);
    int j = Arrays.binarySearch(variables, b);
    return i < 0 || j < 0 ? 0 : correlations.get(i, j);
  }
}
