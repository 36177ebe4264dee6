package org.corrwatch.internal.evidence.level;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.corrwatch.internal.evidence.Scene;

/**
 * Knows the habits of a machine by its {@linkplain Switch switches}: it starts and stops, and
 * sometimes runs at other hours. One that does not run at its usual hours is not excused.
 */
final class Modes {
  /** So many variables are asked, of those that have passed a limit or of all. */
  private static final int ASKED = 32;

  private final Scene scene;
  private final Model model;
  private final Scores scores;

  Modes(Model model, Scores scores) {
    this.model = model;
    this.scores = scores;
    scene = model.scene;
  }

  /** Takes out the signs of the latest row that are such habits. */
  void excuse(List<Sign> signs) {
    excuseOvertime(signs);
    int[] leapt = signs.isEmpty() ? new int[0] : changing(signs);
    if (leapt.length > 0) {
      // A switch whose first visits were reported was learned at one level alone.
      model.relearn(j -> model.lessons.amends(j) && leapt(j));
      model.inputs.changeMode();
      scores.weigh();
      signs.clear();
      scene.switched(IntStream.of(leapt).mapToObj(scene.names()::get).toList());
    }
  }

  /**
   * Returns the switches that have just leapt, if they are half of the signs' variables or a third
   * of all, and else none.
   */
  private int[] changing(List<Sign> signs) {
    int[] asked = signs.stream().mapToInt(Sign::variable).distinct().limit(ASKED).toArray();
    int[] leapt = IntStream.of(asked).filter(this::leapt).toArray();
    boolean knockedOff = leapt.length == 1 && asSwitch(leapt[0]).orElseThrow().stranded();
    if (2 * leapt.length >= asked.length && !knockedOff) {
      return leapt;
    }
    int count = Math.min(ASKED, model.size());
    int apart = model.size() / count;
    leapt = IntStream.range(0, count).map(k -> k * apart).filter(this::leapt).toArray();
    return 3 * leapt.length >= count ? leapt : new int[0];
  }

  private boolean leapt(int variable) {
    return Switch.strides(scene.rows(), variable, model.relation(variable).own())
        && asSwitch(variable).filter(Switch::leapt).isPresent();
  }

  private Optional<Switch> asSwitch(int variable) {
    return scene.faulty(variable) ? Optional.empty() : Switch.of(scene.rows(), variable);
  }

  /** Takes out the signs of an unusual hour if more switches are on than off at that hour. */
  private void excuseOvertime(List<Sign> signs) {
    if (signs.stream().noneMatch(sign -> sign.view() == View.HOUR)) {
      return;
    }
    List<Switch> running = offHour(1);
    if (running.isEmpty() || running.size() <= offHour(-1).size()) {
      return;
    }
    for (Sign sign : List.copyOf(signs)) {
      if (sign.view() == View.HOUR && running.stream().anyMatch(it -> it.drives(sign.variable()))) {
        signs.remove(sign);
        model.hours.excuse(sign.variable(), model.views);
      }
    }
  }

  /** Returns some switches that are well above their range of this hour, or for −1 below it. */
  private List<Switch> offHour(int way) {
    IntToDoubleFunction beyond = j -> way * model.hours.beyond(j, scene.rows().at(j, model.row()));
    return IntStream.range(0, model.size())
        .filter(j -> beyond.applyAsDouble(j) > 0)
        .limit(ASKED)
        .mapToObj(j -> asSwitch(j).filter(it -> beyond.applyAsDouble(j) >= it.near()))
        .flatMap(Optional::stream)
        .toList();
  }
}
