package org.corrwatch.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.Finding;
import org.corrwatch.Settings;
import org.corrwatch.concurrent.Workers;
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
  /** A change lasts if it goes on for so many batches, or to the end. */
  private static final int LASTING = 50;

  private static final int MOST_TOLD = 5;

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

  /** Watches the rows against their own beginning, and words the findings that last. */
  public List<Event.Notice> changes(Workers workers) {
    int n = batchSize();
    int batches = sample.batches().size();
    int training = Math.max(Settings.MIN_TRAINING_BATCHES, Math.min(LASTING, batches / 3));
    Detector detector =
        Detector.builder(variables)
            .batchSize(n)
            .trainingRows(training * n)
            .arl(Math.max(1000, 100.0 * batches))
            .excursions(false)
            .relearnAfter(LASTING)
            .workers(workers)
            .build();
    List<Finding> lasting = new ArrayList<>();
    for (double[][] batch : sample.batches()) {
      List<Finding> open = detector.openFindings();
      for (Event event : detector.addBatch(batch)) {
        open.stream()
            .filter(it -> event.equals(it.ending(event.row(), null, true)))
            .forEach(lasting::add);
      }
    }
    lasting.addAll(detector.openFindings());
    List<Integer> incidents = new ArrayList<>();
    List<Event.Notice> notices = new ArrayList<>();
    for (Finding finding : lasting) {
      if (!incidents.contains(finding.incident()) && notices.size() < MOST_TOLD) {
        incidents.add(finding.incident());
        notices.add(describe(finding));
      }
    }
    return notices;
  }

  private Event.Notice describe(Finding finding) {
    int n = batchSize();
    long row = sample.offeredBefore((int) ((finding.onsetRow() - 1) / n)) * n + 1;
    List<String> names = finding.variables();
    return new Event.Notice(
        row,
        null,
        "change",
        "These rows hold a lasting change of "
            + Columns.list(names.subList(0, Math.min(3, names.size())))
            + ", from about row "
            + row
            + ". The baseline takes both sides of it for normal.");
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
