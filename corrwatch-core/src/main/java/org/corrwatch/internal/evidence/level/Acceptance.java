package org.corrwatch.internal.evidence.level;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.corrwatch.internal.state.Section;

/** Makes a {@link Fault} that has lasted normal, and the old normal so again once it is mended. */
final class Acceptance {
  private final Model model;
  private final Scores scores;
  private final Members members;

  /** What was normal for the fault's variables before. */
  private final List<Normal> former = new ArrayList<>();

  /** The last row in which it was accepted. */
  private long row = Long.MIN_VALUE;

  Acceptance(Model model, Scores scores, Members members) {
    this.model = model;
    this.scores = scores;
    this.members = members;
  }

  boolean given() {
    return row > Long.MIN_VALUE;
  }

  long row() {
    return row;
  }

  /** Releases the held variables, and learns them as they have been from a row on. */
  void give(int fault, Lead lead, long first) {
    List<Member> held = members.held();
    if (!given()) {
      members.all().forEach(it -> former.add(model.normals.get(it.variable).copy()));
    }
    row = model.row();
    held.forEach(member -> members.release(member, false));
    model.lessons.undo(fault);
    for (Member member : held) {
      int j = member.variable;
      boolean fromPartners = j == lead.variable() && lead.readsWrong();
      double step = member.named ? Steps.since(model, j, first, fromPartners) : 0;
      if (Math.abs(step) > 0) {
        model.lessons.raise(fault, j, Long.MIN_VALUE, first - 1, step);
      }
      model.hours.forget(j);
    }
    int[] free =
        held.stream().mapToInt(one -> one.variable).filter(j -> model.holds[j] == 0).toArray();
    model.learn(free, Math.min(model.row(), first + Views.BEAT));
    refitAround(free);
  }

  /** Goes back to the old normal, and leaves the fault's rows out of what is learned. */
  void takeBack(int fault, long first, long last) {
    for (Normal old : former) {
      int j = old.relation.variable();
      if (Objects.requireNonNull(members.of(j)).named) {
        model.lessons.leaveOut(fault, j, first, last);
        model.hours.forget(j);
      }
      model.restore(old);
    }
    refitAround(former.stream().mapToInt(old -> old.relation.variable()).toArray());
  }

  private void refitAround(int[] variables) {
    BitSet changed = new BitSet();
    Arrays.stream(variables).forEach(changed::set);
    model.refit(j -> !changed.get(j) && model.relation(j).hasPartner(changed::get));
    scores.weigh();
  }

  void select(int[] kept) {
    former.removeIf(old -> Arrays.binarySearch(kept, old.relation.variable()) < 0);
    former.forEach(old -> old.relation = old.relation.select(kept));
  }

  void keep(Section section) {
    row = section.keep("accepted", row);
    section.keep("former", former, () -> new Normal(Relation.unknown(0)), Normal::keep);
  }
}
