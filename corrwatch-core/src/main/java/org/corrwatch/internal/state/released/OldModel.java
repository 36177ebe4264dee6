package org.corrwatch.internal.state.released;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.corrwatch.coherence.CoherenceLaw;
import org.corrwatch.internal.state.Section;
import org.corrwatch.internal.state.StoredInput;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The learned model of version 1, which becomes moves for the bands to be trained on. Of very many
 * variables it kept its training's moves. Of others it kept a table of each pair's mean and
 * variance, so moves are drawn that have its correlations, and the table then corrects the bands.
 */
final class OldModel {
  /** So many rows give each correlation to within about 0.02. */
  private static final int DRAWN_ROWS = 2000;

  private OldModel() {}

  /** Returns each variable's two coefficients and its share of moving rows; NaN if it had none. */
  static double[][] readFilters(StoredInput in, int mostVariables) throws IOException {
    double[][] filters = new double[in.readCount(mostVariables)][];
    for (int j = 0; j < filters.length; j++) {
      double[] habit = in.readDoubles(4);
      double activity = in.readBoolean() ? (habit[2] + habit[3]) / 2 : Double.NaN;
      filters[j] = new double[] {habit[0], habit[1], activity};
    }
    return filters;
  }

  static void read(OldDetector old, Section pairs) throws IOException {
    StoredInput in = old.in;
    Section model = pairs.section("model");
    int p = model.keep("filters", readFilters(in, old.names.size())).length;
    int k = Integer.parseInt(old.setting("k"));
    in.readInt(); // the longest window
    boolean table = in.readBoolean();
    float[][] pairTable = new float[table ? p : 0][0];
    List<double[][]> moves =
        table ? draw(readTable(in, pairTable), old.n) : Batches.readMoves(in, old.n, p);
    Batches.write(model, moves, moves.size());
    for (int j = 0; j < p && !table; j++) {
      in.readInts(in.readCount(p)); // its partners
    }
    // The scan's laws begin with the factor by which held-out batches passed those variances.
    float inflation = (float) Math.max(1, in.readDoubles(k > 1 ? 4 : 2)[0]);
    for (float[] row : model.keep("table", pairTable)) {
      for (int at = 0; at < row.length; at += 3) {
        row[at + 1] *= inflation;
        row[at + 2] *= inflation;
      }
    }
    in.skipNBytes(20L * in.readCount(1000));
    double location = in.readDouble();
    double usual = logCount(location, old.n, p, k);
    pairs.section("rule").keep("location", usual);
    pairs
        .section("rule")
        .keep("scale", (usual - logCount(location + 3 * in.readDouble(), old.n, p, k)) / 3);
    in.skipNBytes(Long.BYTES + 3L * p * Double.BYTES + (table ? 0 : Long.BYTES));
    Batches.readMoves(in, old.n, p); // those of its windows
  }

  /** Turns half a squared standard score, of which a rule's law was, into what it is of now. */
  private static double logCount(double score, int n, int p, int k) {
    double z = Math.sqrt(2 * Math.max(0, score) / (n - 2.5));
    double choices = IntStream.rangeClosed(0, k).mapToDouble(j -> StrictMath.log(p - j)).sum();
    return choices + k * CoherenceLaw.logPairTail(n, 1 - StrictMath.tanh(z));
  }

  /** Reads each pair's mean z and its two variances, and returns the correlations. */
  private static DMatrixRMaj readTable(StoredInput in, float[][] table) throws IOException {
    int p = table.length;
    StoredInput.require(p >= 2 && p <= 3000, "its model does not fit its size");
    DMatrixRMaj correlations = new DMatrixRMaj(p, p);
    for (int j = 1; j < p; j++) {
      table[j] = in.readFloats(3 * j);
      float[] plain = in.readFloats(j);
      for (int i = 0; i < j; i++) {
        correlations.set(i, j, plain[i]);
        correlations.set(j, i, plain[i]);
      }
    }
    return correlations;
  }

  /** Returns seeded batches of centred Gaussian moves. */
  private static List<double[][]> draw(DMatrixRMaj correlations, int n) {
    int p = correlations.numRows;
    DMatrixRMaj root = root(correlations);
    Random random = new Random(1);
    List<double[][]> batches = new ArrayList<>();
    while (batches.size() < Math.max(25, DRAWN_ROWS / n)) {
      DMatrixRMaj noise = new DMatrixRMaj(n, p);
      Arrays.setAll(noise.data, cell -> random.nextGaussian());
      DMatrixRMaj sums = CommonOps_DDRM.sumCols(noise, null);
      Arrays.setAll(noise.data, cell -> noise.data[cell] - sums.data[cell % p] / n);
      batches.add(CommonOps_DDRM.multTransB(noise, root, null).get2DData());
    }
    return batches;
  }

  /** Pairs were relearned singly, so the table may need noise added before it has a root. */
  private static DMatrixRMaj root(DMatrixRMaj correlations) {
    int p = correlations.numRows;
    var cholesky = DecompositionFactory_DDRM.chol(p, true);
    for (double noise = 1e-3; noise < 4 * p; noise *= 4) {
      DMatrixRMaj covariance = correlations.copy();
      for (int j = 0; j < p; j++) {
        covariance.set(j, j, 1 + noise);
      }
      if (cholesky.decompose(covariance)) {
        return cholesky.getT(null);
      }
    }
    throw new IllegalArgumentException("its correlations are impossible");
  }
}
