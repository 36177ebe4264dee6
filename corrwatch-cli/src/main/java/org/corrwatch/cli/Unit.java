package org.corrwatch.cli;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.corrwatch.Detector;
import org.corrwatch.Event;
import org.corrwatch.cli.internal.state.StateFile;
import org.jspecify.annotations.Nullable;

/** One detector of a run, such as a machine's, and the row that it took last. */
final class Unit {
  private final @Nullable String name;
  private final Detector detector;
  private List<String> told;
  private List<String> variables;
  private @Nullable Instant time;
  private double[] values = {};
  private boolean passedOver;
  private List<Event> events = List.of();

  /** Takes a detector that knows these variables, or none yet. */
  Unit(@Nullable String name, Detector detector, List<String> variables) {
    this.name = name;
    this.detector = detector;
    this.told = variables;
    this.variables = variables;
  }

  /** Returns the units of a state, whose detectors have been told of these variables, if any. */
  static List<Unit> of(StateFile.Content state, List<String> variables) {
    List<String> options = state.progress().options();
    boolean fleet =
        options != null && options.stream().anyMatch(option -> option.startsWith("--by "));
    List<Unit> units = new ArrayList<>();
    for (Detector detector : state.detectors()) {
      units.add(
          new Unit(fleet ? state.progress().units().get(units.size()) : null, detector, variables));
    }
    return units;
  }

  /** Sets the next row. Its variables are the same list for as long as they do not change. */
  void offer(List<String> variables, @Nullable Instant time, double[] values, boolean passedOver) {
    this.variables = variables;
    this.time = time;
    this.values = values;
    this.passedOver = passedOver;
  }

  /** Gives that row to the detector. Different units may do so at once. */
  void take() {
    List<Event> found =
        new ArrayList<>(variables == told ? List.of() : detector.columns(variables));
    told = variables;
    found.addAll(passedOver ? detector.skip(time) : detector.add(time, values));
    events = found;
  }

  /** Returns its name, or null outside a fleet. */
  @Nullable String name() {
    return name;
  }

  Detector detector() {
    return detector;
  }

  List<String> variables() {
    return variables;
  }

  @Nullable Instant time() {
    return time;
  }

  double[] values() {
    return values;
  }

  /** Returns whether the row was counted without a look at its values. */
  boolean passedOver() {
    return passedOver;
  }

  List<Event> events() {
    return events;
  }
}
