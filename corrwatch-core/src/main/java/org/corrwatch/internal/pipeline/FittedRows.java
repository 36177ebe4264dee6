package org.corrwatch.internal.pipeline;

import java.util.Arrays;
import java.util.List;
import org.corrwatch.Settings;
import org.corrwatch.internal.intake.BatchSample;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.state.Section;

/**
 * What a fitted baseline holds: a sample of raw batches, so that it serves every method.
 *
 * @param step the mean seconds from row to row, or 0 if the rows had no times
 * @param filters none, unless it is of version 1, whose sample is of moves that these have made
 * @param checksum what a saved detector knows it by
 */
@SuppressWarnings("ArrayRecordComponent") // it is never compared
public record FittedRows(
    List<String> variables, BatchSample sample, double step, double[][] filters, int checksum) {

  public static FittedRows of(List<String> variables, BatchSample sample, double step) {
    Section content = new FittedRows(variables, sample, step, new double[0][], 0).save();
    return new FittedRows(
        variables, sample, step, new double[0][], StoredForm.BASELINE.checksum(content));
  }

  public int batchSize() {
    return sample.batches().get(0).length;
  }

  public long rows() {
    return sample.offered() * batchSize();
  }

  /** Returns whether a variable has more than one value. */
  public boolean moved(int variable) {
    return sample.batches().stream()
            .flatMap(Arrays::stream)
            .mapToDouble(row -> row[variable] + 0.0)
            .filter(Double::isFinite)
            .distinct()
            .limit(2)
            .count()
        > 1;
  }

  public Section save() {
    Section section = new Section();
    section.keep("variables", variables);
    sample.keep(section.section("sample"));
    section.keep("step", step);
    section.keep("filters", filters);
    section.keep("checksum", checksum);
    return section;
  }

  public static FittedRows load(Section section) {
    List<String> variables = new Columns(section.keep("variables", List.of())).variables();
    BatchSample sample = new BatchSample();
    sample.keep(section.section("sample"));
    int n = sample.batches().get(Settings.MIN_TRAINING_BATCHES - 1).length;
    for (double[][] batch : sample.batches()) {
      if (batch.length != n || Arrays.stream(batch).anyMatch(it -> it.length != variables.size())) {
        throw new IllegalArgumentException("a batch has the wrong shape");
      }
    }
    return new FittedRows(
        variables,
        sample,
        section.keep("step", 0.0),
        section.keep("filters", new double[0][]),
        section.keep("checksum", 0));
  }
}
