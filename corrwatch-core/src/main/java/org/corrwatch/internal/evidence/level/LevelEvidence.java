package org.corrwatch.internal.evidence.level;

import java.util.Arrays;
import java.util.List;
import org.corrwatch.Coverage;
import org.corrwatch.Departure;
import org.corrwatch.Finding;
import org.corrwatch.internal.evidence.Change;
import org.corrwatch.internal.evidence.Evidence;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.evidence.Training;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/**
 * Sees variables part from their partners, which is a departure, or from their own past, which is
 * an excursion. Both are one mechanism.
 *
 * <ol>
 *   <li>Each variable has a {@link Relation} to a few partners, or to none, which the {@link
 *       Learner} fits.
 *   <li>Each {@link View} gives each variable a number in each row: its residual, its own step, its
 *       distance from its range, how long it has been frozen, and so on ({@link Views}).
 *   <li>That number is divided by the variable's record, which comes from the view's peaks in past
 *       blocks of rows ({@link Normal}).
 *   <li>The largest ratio, or one that several variables reach together, is the view's score. Its
 *       {@link Limit} comes from the tail of its own past, so that all views together keep the rate
 *       of false findings that was asked ({@link Scores}).
 *   <li>The variables that pass make a {@link Fault}, or join the one that drags them ({@link
 *       Faults}).
 * </ol>
 */
public final class LevelEvidence implements Evidence {

  private final Scene scene;
  private final Model model;
  private final Scores scores;
  private final Faults faults;
  private boolean trained;

  public LevelEvidence(Scene scene) {
    this.scene = scene;
    model = new Model(scene);
    scores = new Scores(model);
    faults = new Faults(model, scores);
  }

  /** Returns about the most heap, in bytes, that it takes for so many variables. */
  public static long heapBytes(long variables) {
    return variables * 11_000;
  }

  @Override
  public void study() {
    model.hours.add(scene, model.holds);
  }

  @Override
  public void train(Training training) {
    if (!trained) {
      learn();
    }
  }

  private void learn() {
    trained = true;
    model.train();
    scores.start(0);
  }

  @Override
  public void watch(List<Change> seen) {
    if (!trained) {
      learn(); // a stored state had nothing of levels
      return;
    }
    faults.watch(seen);
    if (model.endsBlock()) {
      model.closeBlock();
      scores.closeBlock();
    }
  }

  @Override
  public Change change(int id) {
    return faults.open().stream().filter(fault -> fault.id() == id).findAny().orElseThrow();
  }

  @Override
  public @Nullable Change adopt(Finding finding) {
    int variable = scene.names().indexOf(finding.variables().get(0));
    if (!(finding instanceof Departure departure) || variable < 0) {
      return null;
    }
    model.lessons.leaveOut(0, variable, departure.onsetRow(), model.row());
    learn();
    return faults.adopt(departure, variable);
  }

  /** Returns what a variable's partners imply for it from a row on; nothing if it has none. */
  public double[] implied(int variable, long first) {
    if (variable < 0 || variable >= model.size() || !model.relation(variable).tied()) {
      return new double[0];
    }
    long onset = first;
    for (Fault fault : faults.open()) {
      onset = fault.distrusted() == variable ? fault.onset() : onset;
    }
    return Arrays.stream(model.relation(variable).implied(scene.rows(), first, onset, model.row()))
        .map(value -> scene.asGiven(variable, value))
        .toArray();
  }

  @Override
  public Coverage coverage(int variable) {
    return Sight.of(model, scores, variable);
  }

  @Override
  public void select(int[] kept) {
    faults.select(kept);
    model.select(kept);
    scores.select(kept);
  }

  @Override
  public void keep(Section section) {
    trained = section.keep("trained", trained);
    model.keep(section.section("model"));
    scores.keep(section.section("scores"));
    faults.keep(section.section("faults"));
  }
}
