package org.corrwatch.internal.evidence.level;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/** The variables of one {@link Fault}, in the order in which it took hold of them. */
final class Members {
  /** The rows by which a view may lag behind what it shows. */
  static final int LAG = 3 * Views.BEAT;

  private final Model model;
  private final Scores scores;
  private final Map<Integer, Member> members = new LinkedHashMap<>();

  Members(Model model, Scores scores) {
    this.model = model;
    this.scores = scores;
  }

  Collection<Member> all() {
    return members.values();
  }

  List<Member> held() {
    return all().stream().filter(member -> member.held).toList();
  }

  @Nullable Member of(int variable) {
    return members.get(variable);
  }

  void hold(int variable, boolean named) {
    Member member = members.computeIfAbsent(variable, key -> new Member());
    member.variable = variable;
    member.named |= named;
    if (named) {
      model.lessons.suspend(variable, model.row() - LAG);
    }
    member.loud = model.row();
    if (!member.held) {
      member.held = true;
      member.since = model.row();
      model.holds[variable]++;
    }
  }

  /** Returns them and their partners. */
  BitSet surroundings() {
    BitSet near = new BitSet();
    for (int j : members.keySet()) {
      near.set(j);
      Arrays.stream(model.relation(j).partners()).forEach(near::set);
    }
    return near;
  }

  /** Lets only far larger steps of those that are held count. */
  void damp() {
    for (Member member : all()) {
      if (member.held) {
        scores.damp(member.variable);
      }
    }
  }

  /** A brief part raises a record half way to the limit, and a long one leaves no trace. */
  void release(Member member, boolean brief) {
    int j = member.variable;
    for (View view : View.ALL) {
      double[] peaks = model.views.peaks[view.index];
      member.peaks[view.index] = Math.max(member.peaks[view.index], peaks[j]);
      double most = model.normals.get(j).record(view) * Math.sqrt(scores.limit(view).value());
      peaks[j] = brief ? Math.min(peaks[j], most) : 0;
    }
    member.held = false;
    if (--model.holds[j] == 0) {
      model.lessons.resume(j);
    }
    scores.weigh(j);
  }

  /** Lets all that they showed while they were held count towards their records. */
  void learnPeaks() {
    for (Member member : all()) {
      for (int v = 0; v < member.peaks.length; v++) {
        double[] peaks = model.views.peaks[v];
        peaks[member.variable] = Math.max(peaks[member.variable], member.peaks[v]);
      }
    }
  }

  void select(int[] kept) {
    List<Member> all = new ArrayList<>(all());
    all.forEach(member -> member.variable = Arrays.binarySearch(kept, member.variable));
    list(all);
  }

  private void list(List<Member> all) {
    members.clear();
    all.stream().filter(one -> one.variable >= 0).forEach(one -> members.put(one.variable, one));
  }

  void keep(Section section) {
    List<Member> all = new ArrayList<>(all());
    section.keep("members", all, Member::new, Member::keep);
    list(all);
  }
}
