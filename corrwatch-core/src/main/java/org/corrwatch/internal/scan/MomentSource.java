package org.corrwatch.internal.scan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.baseline.Prepared;
import org.corrwatch.internal.kernel.ScalarWindowKernel;
import org.corrwatch.internal.kernel.WindowKernel.Scales;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/**
 * Norms for more pairs than a table can hold: the training batches are kept, and a pair's norm is
 * worked out when it is asked for. Each variable's closest partners in training are listed, because
 * no search of recent rows would find a correlation that has vanished.
 */
final class MomentSource implements MomentsOfPairs {
  private static final int PARTNER_BATCHES = 8;

  private final History training;
  private final Stretches stretches;
  private final int[][] partners;
  private final MomentTable panel;

  private MomentSource(List<Prepared> batches, int[][] partners, Workers workers) {
    this.training = History.of(batches, History.SINGLY);
    this.stretches = new Stretches(training);
    this.partners = partners;
    this.panel = MomentTable.fit(Panel.select(batches), workers);
  }

  static MomentSource fit(List<Prepared> batches, int k, Workers workers) {
    List<Prepared> last =
        batches.subList(Math.max(0, batches.size() - PARTNER_BATCHES), batches.size());
    return new MomentSource(batches, new Neighbours(k, workers).closest(last), workers);
  }

  @Override
  public PairMoments of(int i, int j) {
    float[] sums = new float[training.size() + 1];
    for (int back = 0; back < training.size(); back++) {
      sums[back + 1] = sums[back] + training.product(i, j, back);
    }
    float mean = ScalarWindowKernel.boundedZ(correlation(i, j, sums, stretches.whole));
    return stretches.norm(
        mean,
        squares(i, j, sums, mean, stretches.single),
        squares(i, j, sums, mean, stretches.longer));
  }

  private static float squares(
      int i, int j, float[] sums, float mean, List<Stretches.Stretch> all) {
    float total = 0;
    for (Stretches.Stretch stretch : all) {
      Scales scales = stretch.scales();
      total +=
          ScalarWindowKernel.deviation(
              correlation(i, j, sums, stretch),
              mean,
              Stretches.PLAIN_SQUARE,
              scales.doubt[i] + scales.doubt[j],
              scales.trust[i] * scales.trust[j]);
    }
    return total;
  }

  private static float correlation(int i, int j, float[] sums, Stretches.Stretch over) {
    float[] inverse = over.scales().inverseNorm;
    return (sums[over.back() + over.batches()] - sums[over.back()]) * inverse[i] * inverse[j];
  }

  @Override
  public double plainCorrelation(int i, int j) {
    return training.plainCorrelation(i, j, training.size());
  }

  @Override
  public Search search(Windows windows, int k, Workers workers) {
    return new Candidates(training.p, windows, k, this, workers);
  }

  int[] partners(int variable) {
    return partners[variable];
  }

  MomentTable panel() {
    return panel;
  }

  @Override
  public void write(StoredOutput out) throws IOException {
    training.save(out);
    for (int[] own : partners) {
      out.writeInt(own.length);
      out.writeInts(own);
    }
  }

  static MomentSource read(StoredInput in, int n, int p, Workers workers) throws IOException {
    List<Prepared> batches = new ArrayList<>();
    for (int left = in.readCount(Integer.MAX_VALUE); left > 0; left--) {
      batches.add(Prepared.read(in, n, p));
    }
    StoredInput.require(batches.size() >= 4, "it holds too few batches");
    int[][] partners = new int[p][];
    for (int j = 0; j < p; j++) {
      partners[j] = new int[in.readCount(p)];
      for (int rank = 0; rank < partners[j].length; rank++) {
        partners[j][rank] = in.readCount(p - 1);
      }
    }
    return new MomentSource(batches, partners, workers);
  }
}
