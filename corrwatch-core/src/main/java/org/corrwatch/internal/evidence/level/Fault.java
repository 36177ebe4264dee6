package org.corrwatch.internal.evidence.level;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.corrwatch.Finding;
import org.corrwatch.Settings;
import org.corrwatch.internal.evidence.Change;
import org.corrwatch.internal.state.Records;
import org.corrwatch.internal.state.Section;
import org.jspecify.annotations.Nullable;

/**
 * One change of levels, with all the variables that it has disturbed. They are held until they are
 * calm: nothing is learned of them, and only a far larger step of theirs is a new fault.
 */
final class Fault implements Change {
  /** Calm rows that end a variable's part. Fewer split one fault in two; more hide the next. */
  private static final int CALM_ROWS = 16;

  /** A fault that has lasted needs as many more, up to these, since its kind tends to flicker. */
  private static final int MOST_CALM_ROWS = 48;

  /** What is over sooner counts towards the records, so that spikes which recur fall quiet. */
  private static final int BRIEF_ROWS = 40;

  /** Rows for which a fault spreads, when it comes and when it goes. */
  private static final int SPREADING_ROWS = 30;

  /** A joint sign that is this many times its size so far is a new fault. */
  private static final double OUTDONE = 2;

  /**
   * What is worth a page. On labelled servers, how far all variables step together tells a fault
   * much better than how far a few have passed their limit.
   */
  private static final double GRAVE_UPHEAVAL = 1.3;

  /** The most gravity that a size gives, and the size that gives half of it. */
  private static final double MOST_BY_SIZE = 1.1;

  private static final double HALF_SIZE = 4;

  /** The variables that a finding names, and the most if many have stepped at once. */
  static final int NAMED = 5;

  static final int MOST_NAMED = 20;

  private final Model model;
  private final Scores scores;
  private final Members members;
  private final Acceptance acceptance;

  private Lead lead = new Lead();
  private int id;
  private @Nullable Finding finding;
  private long onset;
  private long found;

  /** The last rows in which its lead was loud, and in which it spread. */
  private long loud;

  private long stirred;
  private boolean together;
  private boolean gone;
  private boolean ended;

  /** For each view, the most by which it has passed the limit. */
  private double[] excesses = new double[View.ALL.size()];

  /** The most that all variables together have stepped while it spread. */
  private double upheaval;

  Fault(Model model, Scores scores) {
    this.model = model;
    this.scores = scores;
    members = new Members(model, scores);
    acceptance = new Acceptance(model, scores, members);
  }

  /** Opens it. With no finding it is of a kind that is not asked for, and looks after itself. */
  void open(int id, Lead lead, long onset, boolean together, @Nullable Finding finding) {
    this.id = id;
    this.lead = lead;
    this.onset = onset;
    this.together = together;
    this.finding = finding;
    found = loud = stirred = model.row();
    int first = lead.variable();
    members.hold(first, true);
    model.lessons.suspend(first, onset);
    for (int j = 0; j < model.size(); j++) {
      if (model.relation(j).hasPartner(partner -> partner == first)) {
        members.hold(j, false);
      }
    }
  }

  void join(Sign sign) {
    members.hold(sign.variable(), true);
    excesses[sign.view().index] = Math.max(excesses[sign.view().index], sign.excess());
  }

  boolean ended() {
    return ended;
  }

  boolean spreads() {
    return model.row() - stirred <= SPREADING_ROWS;
  }

  /** Returns whether a sign is so much worse than its beginning that it is news again. */
  boolean isOutdone(Sign sign) {
    return model.row() - found >= Views.BEAT && !lead.returns() && sign.excess() > OUTDONE * size();
  }

  /** Returns whether it has stayed one of few variables, so that a step of many is another. */
  boolean isNarrow() {
    return model.row() - found > SPREADING_ROWS && !together;
  }

  boolean together() {
    return together;
  }

  /** Returns whether a variable's lasting views are this fault's affair. */
  boolean has(int variable) {
    Member member = members.of(variable);
    return member != null
        && (member.held || (acceptance.given() ? loud < model.row() : member.named));
  }

  /** Returns its variables and their partners. */
  BitSet surroundings() {
    return members.surroundings();
  }

  /** Returns the variable that reads wrong on its account, or −1 if none does. */
  int distrusted() {
    return lead.readsWrong() && !acceptance.given() && !gone ? lead.variable() : -1;
  }

  long onset() {
    return onset;
  }

  private boolean isCalm(long since, long lastLoud) {
    return model.row() - lastLoud >= Math.min(MOST_CALM_ROWS, CALM_ROWS + (lastLoud - since) / 2);
  }

  /** Takes the latest row, before it is judged. */
  void follow() {
    long row = model.row();
    if (!gone) {
      boolean undone = lead.follow(model);
      if (undone && !acceptance.given()) {
        members.held().forEach(it -> model.views.settle(it.variable));
      }
      loud = lead.isLoud(model.scene, scores) ? row : lead.unseen() ? loud + 1 : loud;
      // An accepted fault seems to go only once, or it would swallow every spike that way.
      stirred =
          lead.returns() && (undone || !acceptance.given() || stirred <= acceptance.row())
              ? row
              : stirred;
    }
    long oldest = row;
    for (Member member : members.all()) {
      int j = member.variable;
      if (member.held) {
        boolean leads = j == lead.variable() && !gone && !acceptance.given();
        if (leads) {
          member.loud = loud;
        } else if (scores.isLoud(model.views, j, model.normals.get(j))) {
          member.loud = row;
        }
        oldest = Math.min(oldest, member.since);
        if (isCalm(member.since, member.loud)) {
          release(member, member.loud - member.since < BRIEF_ROWS);
        }
      }
    }
    Settings settings = model.scene.settings();
    boolean lasted = row - oldest > (long) settings.relearnAfter() * settings.batchSize();
    if (finding == null && (mended() || (lasted && acceptable()))) {
      end(!mended());
    } else if (acceptance.given() && lasted && acceptable()) {
      accept();
    }
  }

  /** Takes the latest row, after it was judged. */
  void damp() {
    if (model.row() - found <= SPREADING_ROWS) {
      upheaval = Math.max(upheaval, scores.upheaval());
    }
    members.damp();
  }

  /** The rows of a part that was not brief are not learned from. */
  private void release(Member member, boolean brief) {
    if (!brief && member.named) {
      long first = member.variable == lead.variable() ? onset : member.since - Members.LAG;
      model.lessons.leaveOut(id, member.variable, first, member.loud);
    }
    members.release(member, brief);
  }

  @Override
  public int id() {
    return id;
  }

  @Override
  public Finding finding() {
    return Objects.requireNonNull(finding);
  }

  @Override
  public List<String> variables() {
    Stream<String> later =
        members.all().stream()
            .filter(member -> member.named)
            .map(member -> model.scene.names().get(member.variable));
    return Stream.concat(finding().variables().stream(), later)
        .distinct()
        .limit(MOST_NAMED)
        .toList();
  }

  @Override
  public double size() {
    return Math.max(1, Arrays.stream(excesses).max().orElse(1));
  }

  @Override
  public double gravity() {
    return Math.max(upheaval / GRAVE_UPHEAVAL, MOST_BY_SIZE * size() / (size() + HALF_SIZE));
  }

  @Override
  public boolean mended() {
    return gone || isCalm(found, loud);
  }

  @Override
  public boolean acceptable() {
    return !lead.dead();
  }

  @Override
  public void accept() {
    acceptance.give(id, lead, acceptance.given() ? stirred : onset);
  }

  @Override
  public void end(boolean normal) {
    if (normal && !mended() && !acceptance.given()) {
      accept();
    }
    ended = true;
    boolean brief = loud - found < BRIEF_ROWS;
    members.held().forEach(it -> release(it, it.loud - it.since < BRIEF_ROWS));
    if (normal && !acceptance.given()) {
      members.learnPeaks();
    }
    for (View view : View.ALL) {
      Limit limit = scores.limit(view);
      if (!view.joint() && (brief || acceptance.given() != normal) && excesses[view.index] > 0) {
        limit.add(excesses[view.index] * limit.value());
      }
    }

    if (normal != acceptance.given()) {
      model.lessons.undo(id);
    }
    if (acceptance.given() && !normal) {
      acceptance.takeBack(id, onset, loud);
    }
  }

  void select(int[] kept) {
    gone = gone || Arrays.binarySearch(kept, lead.variable()) < 0;
    if (gone) {
      lead = new Lead();
    } else {
      lead.select(kept);
    }
    acceptance.select(kept);
    members.select(kept);
  }

  void keep(Section section) {
    id = section.keep("id", id);
    List<Finding> stored = new ArrayList<>(Stream.ofNullable(finding).toList());
    Records.keepEvents(section, "finding", stored, Finding.class);
    finding = stored.isEmpty() ? null : stored.get(0);
    onset = section.keep("onset", onset);
    found = section.keep("found", found);
    loud = section.keep("loud", loud);
    stirred = section.keep("stirred", stirred);
    together = section.keep("together", together);
    gone = section.keep("gone", gone);
    excesses = section.keep("excesses", excesses);
    upheaval = section.keep("upheaval", upheaval);
    lead.keep(section.section("lead"));
    members.keep(section);
    acceptance.keep(section);
  }
}
