package org.corrwatch.internal.evidence.level;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrwatch.Departure;
import org.corrwatch.Finding;
import org.corrwatch.Settings;
import org.corrwatch.internal.evidence.Change;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/**
 * Makes one fault of the signs that belong together, and adds later ones to the fault they are of.
 */
final class Faults {
  /** Near an open fault, a sign is another's only if it passes its limit by this factor. */
  private static final double SECOND_FAULT = 1.3;

  /** A variable has parted from its partners unless its own move is this many residuals. */
  private static final double SHARED = 2;

  /**
   * What has happened to a variable.
   *
   * @param view the view that shows it best
   * @param parted whether it has parted from its partners
   * @param departs whether it is told as a departure, and not as an excursion
   */
  private record Reading(View view, boolean parted, boolean departs) {}

  private final Model model;
  private final Scores scores;
  private final Blame blame;
  private final Modes modes;
  private final List<Fault> open = new ArrayList<>();
  private final List<Sign> signs = new ArrayList<>();
  private int opened;

  Faults(Model model, Scores scores) {
    this.model = model;
    this.scores = scores;
    blame = new Blame(model, scores);
    modes = new Modes(model, scores);
  }

  List<Fault> open() {
    open.removeIf(Fault::ended);
    return open;
  }

  /** Takes the latest row, and adds the fault that it brings to light, if any. */
  void watch(List<Change> seen) {
    if (!open.isEmpty() || !model.distrusted.isEmpty()) {
      model.distrusted.clear();
      open().stream()
          .mapToInt(Fault::distrusted)
          .filter(j -> j >= 0)
          .forEach(model.distrusted::set);
    }
    model.add();
    open.forEach(Fault::follow);
    scores.judge(signs);
    if (!signs.isEmpty() && model.scene.settings().adapt()) {
      modes.excuse(signs);
    }
    if (!signs.isEmpty() && cameLate()) {
      signs.clear();
    }
    if (!signs.isEmpty()) {
      open().forEach(this::absorb);
    }
    if (!signs.isEmpty()) {
      begin(seen);
      signs.clear();
    }
    open.forEach(Fault::damp);
  }

  /** Returns whether most signs are of a moment in which counts came late, and caught up. */
  private boolean cameLate() {
    Predicate<Sign> late =
        sign -> sign.view().joint() && Steps.caughtUp(model.scene.rows(), sign.variable());
    return 2 * signs.stream().filter(late).count() > signs.size();
  }

  /** Gives a fault the signs that are its own. Those of a joint view go with most of them. */
  private void absorb(Fault fault) {
    if (fault.isNarrow() && signs.stream().anyMatch(it -> it.view().overall()) && manyStep()) {
      return;
    }
    BitSet near = fault.surroundings();
    int[] votes = new int[View.ALL.size()];
    signs.forEach(sign -> votes[sign.view().index] += belongs(sign, fault, near) ? 1 : -1);
    Predicate<Sign> taken =
        sign -> sign.view().joint() ? votes[sign.view().index] >= 0 : belongs(sign, fault, near);
    Map<Boolean, List<Sign>> parts = signs.stream().collect(Collectors.partitioningBy(taken));
    parts.getOrDefault(true, List.of()).forEach(fault::join);
    signs.clear();
    signs.addAll(parts.getOrDefault(false, List.of()));
  }

  private boolean belongs(Sign sign, Fault fault, BitSet near) {
    if (sign.view().joint() && fault.isOutdone(sign)) {
      return false;
    }
    int j = sign.variable();
    Relation relation = model.relation(j);
    boolean isNear = near.get(j) || relation.hasPartner(near::get);

    if (fault.spreads() && (isNear || !View.QUICK.contains(sign.view()) || fault.together())) {
      return isNear || sign.view() == View.HOUR || !fault.isOutdone(sign);
    }
    if (sign.view().joint() || (!fault.has(j) && !relation.hasPartner(fault::has))) {
      return false;
    }
    boolean slight = sign.excess() < SECOND_FAULT;
    if (View.QUICK.contains(sign.view())) {
      return blame.ownShare(j) < 1 / SHARED
          || (slight && (model.holds[j] > 0 || ownView(j) == null));
    }
    return fault.has(j) || sign.view().ofPartners() || slight;
  }

  private void begin(List<Change> seen) {
    Sign top =
        Collections.max(
            signs,
            Comparator.comparing((Sign sign) -> sign.view() == View.STEP)
                .thenComparingDouble(Sign::excess));
    boolean broad = top.view() == View.STEP || (View.QUICK.contains(top.view()) && manyStep());
    List<Integer> ranked = blame.rank(signs, broad ? View.STEP : top.view());
    int first = ranked.get(0);
    Reading reading = read(first, broad ? View.STEP : top.view());
    boolean together = !reading.departs && (broad || top.view().joint() || ranked.size() > 2);
    List<String> names =
        ranked.stream()
            .limit(broad || top.view().overall() ? Fault.MOST_NAMED : Fault.NAMED)
            .map(model.scene.names()::get)
            .toList();
    Portrait portrait = new Portrait(model, first, reading.view, reading.departs);
    Settings settings = model.scene.settings();
    Finding finding = null;
    if (reading.departs ? settings.departures() : settings.excursions()) {
      finding = reading.departs ? portrait.departure(names) : portrait.excursion(names, together);
    }
    Fault fault = new Fault(model, scores);
    Lead lead = new Lead(model, first, reading.view, reading.parted);
    fault.open(++opened, lead, portrait.onset(), together, finding);
    signs.forEach(fault::join);
    open.add(fault);
    if (finding != null) {
      seen.add(fault);
    }
  }

  /** Returns whether more variables have stepped by themselves than a finding names. */
  private boolean manyStep() {
    return IntStream.range(0, model.size()).filter(this::steps).count() > Fault.NAMED;
  }

  private boolean steps(int variable) {
    return scores.ratio(View.STEP, variable) > scores.limit(View.STEP).value();
  }

  /** Finds what has happened to the variable that a view blames first. */
  private Reading read(int variable, View passed) {
    boolean frozen = passed == View.GAIN && scores.ratio(View.FROZEN, variable) > 1;
    View view = frozen ? View.FROZEN : passed;
    boolean tied = model.relation(variable).tied();
    boolean parted = view.ofPartners() && tied;
    if (view != View.GAIN && view != View.FROZEN && view.ofPartners()) {
      view = blame.plainest(variable);
      parted = tied && !isShared(variable);
    }
    boolean departs = parted && (model.scene.settings().departures() || ownView(variable) == null);
    if (!departs && view.ofPartners() && view != View.FROZEN) {
      view = Objects.requireNonNullElse(ownView(variable), View.STEP);
    } else if (view == View.SPIKE && steps(variable)) {
      view = View.STEP;
    }
    return new Reading(view, parted, departs);
  }

  /** Returns whether a variable has left its own past, and its partners have gone with it. */
  private boolean isShared(int variable) {
    return ownView(variable) != null && Math.abs(blame.ownShare(variable)) > SHARED;
  }

  /** Returns a view in which a variable is well away from its own past, if there is one. */
  private @Nullable View ownView(int variable) {
    for (View view : List.of(View.STEP, View.RANGE)) {
      if (scores.ratio(view, variable) > Math.sqrt(scores.limit(view).value())) {
        return view;
      }
    }
    return null;
  }

  /** Holds a variable for a departure that is known only by its report. */
  Fault adopt(Departure departure, int variable) {
    Fault fault = new Fault(model, scores);
    Lead lead = new Lead(model, variable, View.SHIFT, true);
    lead.anchor(departure.observed() - departure.expected(), departure.observed());
    fault.open(++opened, lead, departure.onsetRow(), false, departure);
    fault.damp();
    open.add(fault);
    return fault;
  }

  void select(int[] kept) {
    open().forEach(fault -> fault.select(kept));
  }

  void keep(Section section) {
    opened = section.keep("opened", opened);
    int count = section.keepCount("count", open().size());
    for (int k = 0; k < count; k++) {
      if (section.loading()) {
        open.add(new Fault(model, scores));
      }
      open.get(k).keep(section.section("fault " + k));
    }
  }
}
