package org.corrwatch.internal.pipeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import org.corrwatch.internal.evidence.Change;
import org.corrwatch.internal.evidence.Evidence;
import org.corrwatch.internal.evidence.Training;
import org.corrwatch.internal.intake.Intake;
import org.corrwatch.internal.intake.RowHistory;
import org.corrwatch.internal.state.Section;

/**
 * The kinds of evidence that run. One that had too few rows when watching began is late: it goes on
 * studying until as many are kept as a training has.
 */
final class Roster {
  /** By the names of their sections, in the order in which they see a row. */
  final Map<String, Evidence> all = new LinkedHashMap<>();

  private final Intake intake;
  private final int trainingRows;
  private final List<Change> seen = new ArrayList<>();
  private List<String> late = List.of();
  private long lateUntil;

  Roster(Intake intake, int trainingRows) {
    this.intake = intake;
    this.trainingRows = trainingRows;
  }

  boolean watches(String name) {
    return all.containsKey(name) && !late.contains(name);
  }

  void study() {
    all.values().forEach(Evidence::study);
  }

  void train(Training training, DoubleConsumer progress) {
    int done = 0;
    progress.accept(0);
    for (Evidence it : all.values()) {
      it.train(training);
      progress.accept((double) ++done / all.size());
    }
  }

  /** Makes all but the first late. */
  void beginWithoutRows() {
    all.keySet().stream().skip(1).forEach(this::delay);
  }

  private void delay(String name) {
    late = new ArrayList<>(late);
    late.add(name);
    int kept = RowHistory.capacity(intake.columns.variables().size());
    lateUntil = intake.rows().first() - 1 + Math.min(trainingRows, kept);
  }

  /** Shows each the latest row, and hands on every change with the name of its evidence. */
  void watch(BiConsumer<String, Change> taker) {
    for (Map.Entry<String, Evidence> source : all.entrySet()) {
      if (late.contains(source.getKey())) {
        source.getValue().study();
      } else {
        source.getValue().watch(seen);
        for (Change change : seen) {
          taker.accept(source.getKey(), change);
        }
        seen.clear();
      }
    }
    trainLate();
  }

  private void trainLate() {
    if (!late.isEmpty() && intake.timeline.rows() >= lateUntil) {
      Training none = new Training(List.of(), intake.columns.variables().size(), true);
      all.forEach(
          (name, it) -> {
            if (late.contains(name)) {
              it.train(none);
            }
          });
      late = List.of();
    }
  }

  /** Saves or loads. Evidence that was not running when it was saved learns from the kept rows. */
  void keep(Section section, boolean trained) {
    late = section.keep("late", late);
    lateUntil = section.keep("late until", lateUntil);
    Section learned = section.section("evidence");
    all.forEach(
        (name, it) -> {
          if (!section.loading() || learned.has(name)) {
            it.keep(learned.section(name));
          } else {
            catchUp(it);
            if (trained) {
              delay(name);
            }
          }
        });
    trainLate();
  }

  private void catchUp(Evidence newcomer) {
    RowHistory kept = intake.rows();
    intake.rewind(kept.first());
    for (long row = kept.first(); row <= kept.last(); row++) {
      intake.rows().add(kept.row(row), kept.time(row), kept.afterGap(row));
      if (kept.excused(row)) {
        intake.rows().excuse();
      }
      newcomer.study();
    }
  }
}
