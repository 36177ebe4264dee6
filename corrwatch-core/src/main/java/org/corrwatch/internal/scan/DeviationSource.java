package org.corrwatch.internal.scan;

import java.io.IOException;
import java.util.BitSet;
import org.corrwatch.concurrent.Workers;
import org.corrwatch.internal.monitor.Extreme;
import org.corrwatch.internal.monitor.ExtremeSource;
import org.corrwatch.internal.stored.StoredInput;
import org.corrwatch.internal.stored.StoredOutput;

/** The paper's one-batch statistic, taken on how far each pair is from its learned norm. */
public final class DeviationSource implements ExtremeSource {
  private final Scanner scanner;
  private final PeakNull law;

  public DeviationSource(FixedModel model, Workers workers) {
    this.scanner = new Scanner(model, workers);
    this.law = model.peakLaw;
  }

  @Override
  public String form() {
    return scanner.form();
  }

  @Override
  public void advance(double[][] batch) {
    scanner.add(batch);
  }

  @Override
  public Extreme extreme(BitSet excluded) {
    Scores scores = scanner.scan(1, excluded).get(0);
    return scanner.extreme(scores, law.logY(scores.peak()), excluded);
  }

  @Override
  public void reset() {
    scanner.reset();
  }

  @Override
  public void save(StoredOutput out) throws IOException {
    scanner.save(out);
  }

  @Override
  public void restore(StoredInput in) throws IOException {
    scanner.restore(in);
  }
}
