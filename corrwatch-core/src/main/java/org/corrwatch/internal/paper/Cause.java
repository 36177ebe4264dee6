package org.corrwatch.internal.paper;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.corrwatch.Event;
import org.corrwatch.internal.evidence.Scene;
import org.corrwatch.internal.intake.Columns;
import org.corrwatch.internal.intake.Timeline;
import org.corrwatch.internal.state.Section;

/**
 * What a monitor blames for its evidence.
 *
 * @param batches how many of the latest batches came after its onset
 * @param variables the columns involved, most to blame first
 * @param links the pairs that changed most
 * @param broad whether it is spread over many variables
 * @param held the columns to set aside so that it does not alarm again
 * @param j the estimate of the paper's J, or NaN for a method that has none
 */
record Cause(
    int batches, List<Integer> variables, List<Link> links, boolean broad, BitSet held, double j) {
  static final Cause NONE = new Cause(0, List.of(), List.of(), false, new BitSet(), Double.NaN);

  /** Returns it with more variables held. */
  Cause spreadTo(BitSet more) {
    BitSet all = (BitSet) held.clone();
    all.or(more);
    return new Cause(batches, variables, links, broad, all, j);
  }

  /** Returns what an alarm says of its cause. */
  static Cause of(Event.Alarm alarm, List<String> names, int batchSize) {
    List<Integer> variables = alarm.variables().stream().map(names::indexOf).toList();
    BitSet held = new BitSet();
    held.set(0, alarm.broad() ? names.size() : 0);
    variables.forEach(held::set);
    return new Cause(
        (int) ((alarm.row() - alarm.onsetRow() + 1) / batchSize),
        variables,
        alarm.pairs().stream()
            .map(it -> new Link(names.indexOf(it.a()), names.indexOf(it.b()), it.after()))
            .toList(),
        alarm.broad(),
        held,
        Objects.requireNonNullElse(alarm.j(), Double.NaN));
  }

  /** Returns its alarm, without numbers, in the latest row. */
  Event.Alarm alarm(Scene scene, double statistic) {
    List<String> names = scene.names();
    Timeline timeline = scene.timeline();
    return new Event.Alarm(
        0,
        timeline.rows(),
        timeline.time(),
        timeline.rows() - (long) batches * scene.settings().batchSize() + 1,
        timeline.firstTimeOf(batches),
        scene.columns().named(variables),
        links.stream()
            .map(it -> new Event.Pair(names.get(it.a()), names.get(it.b()), 0, it.r()))
            .toList(),
        broad,
        statistic,
        Double.isNaN(j) ? null : j,
        1,
        null,
        null,
        0);
  }

  /** Returns it among only the variables with these rising numbers. */
  Cause select(int[] kept) {
    IntUnaryOperator place = variable -> Arrays.binarySearch(kept, variable);
    return new Cause(
        batches,
        variables.stream().map(place::applyAsInt).filter(it -> it >= 0).toList(),
        links.stream()
            .map(it -> new Link(place.applyAsInt(it.a()), place.applyAsInt(it.b()), it.r()))
            .filter(it -> it.a() >= 0 && it.b() >= 0)
            .toList(),
        broad,
        Columns.select(held, kept),
        j);
  }

  static Cause keep(Section section, Cause cause) {
    int[] variables = cause.variables.stream().mapToInt(j -> j).toArray();
    return new Cause(
        section.keep("batches", cause.batches),
        Arrays.stream(section.keep("blamed", variables)).boxed().toList(),
        Link.keep(section, cause.links),
        section.keep("broad", cause.broad),
        section.keep("held", cause.held),
        section.keep("j", cause.j));
  }
}
