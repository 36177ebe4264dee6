package org.corrwatch.bench.incidents;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The usual charts of process monitoring, fitted to some rows. Principal components keep 90% of the
 * standardised variance. Variables that were constant in those rows are left out.
 */
final class ControlCharts {
  private static final double KEPT_VARIANCE = 0.9;

  /** A chart. */
  enum Statistic {
    T2("PCA, T²"),
    Q("PCA, Q"),
    Z("z-score");

    final String title;

    Statistic(String title) {
      this.title = title;
    }
  }

  /** A statistic's root, so that all grow as a step does, and the variable that adds most to it. */
  record Point(double size, int variable) {}

  private final double[] means;
  private final double[] perSpread;
  private final double[][] components;
  private final double[] variances;

  ControlCharts(List<double[]> rows) {
    int p = rows.get(0).length;
    means = new double[p];
    perSpread = new double[p];
    for (int j = 0; j < p; j++) {
      int variable = j;
      double[] column = rows.stream().mapToDouble(row -> row[variable]).toArray();
      double mean = Arrays.stream(column).sum() / column.length;
      double squares = Arrays.stream(column).map(x -> (x - mean) * (x - mean)).sum();
      boolean constant = Arrays.stream(column).allMatch(x -> x == column[0]);
      means[j] = mean;
      perSpread[j] = constant ? 0 : Math.sqrt(column.length / squares);
    }
    DMatrixRMaj z = new DMatrixRMaj(rows.stream().map(this::standardise).toArray(double[][]::new));
    DMatrixRMaj correlations = CommonOps_DDRM.multTransA(1.0 / rows.size(), z, z, null);
    double wanted = KEPT_VARIANCE * CommonOps_DDRM.trace(correlations);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(p, true, true);
    eigen.decompose(correlations);
    int[] order =
        IntStream.range(0, p)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -eigen.getEigenvalue(i).real))
            .mapToInt(i -> i)
            .toArray();
    int kept = 0;
    for (double sum = 0; sum < wanted; kept++) {
      sum += eigen.getEigenvalue(order[kept]).real;
    }
    components = new double[kept][];
    variances = new double[kept];
    Arrays.setAll(components, i -> eigen.getEigenVector(order[i]).data);
    Arrays.setAll(variances, i -> eigen.getEigenvalue(order[i]).real);
  }

  private double[] standardise(double[] row) {
    double[] z = new double[row.length];
    Arrays.setAll(z, j -> (row[j] - means[j]) * perSpread[j]);
    return z;
  }

  Point point(Statistic statistic, double[] row) {
    double[] z = standardise(row);
    // T² and Q are the squared lengths of what this leaves, and so sums over the variables.
    double[] parts = statistic == Statistic.T2 ? new double[z.length] : z.clone();
    for (int i = 0; i < components.length && statistic != Statistic.Z; i++) {
      double score = 0;
      for (int j = 0; j < z.length; j++) {
        score += components[i][j] * z[j];
      }
      double weight = statistic == Statistic.T2 ? score / Math.sqrt(variances[i]) : -score;
      for (int j = 0; j < z.length; j++) {
        parts[j] += weight * components[i][j];
      }
    }
    int most = 0;
    double squares = 0;
    for (int j = 0; j < parts.length; j++) {
      squares += parts[j] * parts[j];
      most = Math.abs(parts[j]) > Math.abs(parts[most]) ? j : most;
    }
    return new Point(statistic == Statistic.Z ? Math.abs(parts[most]) : Math.sqrt(squares), most);
  }
}
