package org.corrwatch.internal.episode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.corrwatch.Status;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.state.Records;
import org.corrwatch.internal.state.Section;

/** The groups of variables that are known to switch between levels, each of which is told once. */
public final class KnownModes {
  private static final int MOST = 20;

  /** Variables that switch together. */
  public record Habit(List<String> variables) {
    String describe() {
      return "Switching between levels is a habit of "
          + Columns.list(variables)
          + ", as when a machine starts and stops. It is no longer reported.";
    }
  }

  private final List<Habit> all = new ArrayList<>();

  /** Takes note of some variables, and returns a sentence if none of them was known. */
  Optional<String> add(List<String> variables) {
    if (all.size() >= MOST
        || all.stream().anyMatch(it -> !Collections.disjoint(it.variables, variables))) {
      return Optional.empty();
    }
    Habit habit = new Habit(variables);
    all.add(habit);
    return Optional.of(habit.describe());
  }

  Stream<Status.Learned> learned() {
    return all.stream().map(it -> new Status.Learned(0, it.describe()));
  }

  void keep(Section section) {
    Records.keep(section, "habits", all, Habit.class);
  }
}
