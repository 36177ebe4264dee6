package org.corrwatch.internal.departure;

import static org.corrwatch.internal.departure.DepartureConstants.ACCOUNTED;
import static org.corrwatch.internal.departure.DepartureConstants.BACK;
import static org.corrwatch.internal.departure.DepartureConstants.BESIDE_SHARED;
import static org.corrwatch.internal.departure.DepartureConstants.CALM;
import static org.corrwatch.internal.departure.DepartureConstants.CALM_ROWS;
import static org.corrwatch.internal.departure.DepartureConstants.FLICKER_CALM_ROWS;
import static org.corrwatch.internal.departure.DepartureConstants.FLICKER_ROWS;
import static org.corrwatch.internal.departure.DepartureConstants.ROUTINE;
import static org.corrwatch.internal.departure.DepartureConstants.SECOND_FAULT;
import static org.corrwatch.internal.departure.DepartureConstants.SPREADING_ROWS;
import static org.corrwatch.internal.departure.DepartureConstants.UPSET_ROWS;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.corrwatch.Departure;
import org.corrwatch.Event;
import org.corrwatch.internal.departure.RoutineDepartures.Standing;
import org.corrwatch.internal.state.StoredInput;
import org.corrwatch.internal.state.StoredOutput;
import org.jspecify.annotations.Nullable;

/**
 * Makes one departure of one fault. Variables that it disturbs join it and are not scored until
 * they are calm again. It returns when all are, or is accepted if it lasts.
 */
final class DepartureEpisodes {
  private static final int NAMED = 5;

  /** Rows for which a shared step excuses a variable. */
  private static final int EXCUSED = 24;

  private final LevelModel model;
  private final DepartureScores scores;
  private final RowStamps stamps;
  private final long acceptAfter;
  private final RoutineDepartures routines = new RoutineDepartures();
  private final List<OpenDeparture> open = new ArrayList<>();
  private final List<TiedLevel> muted = new ArrayList<>();
  private int opened;
  private int reported;

  DepartureEpisodes(LevelModel model, DepartureScores scores, RowStamps stamps, long acceptAfter) {
    this.model = model;
    this.scores = scores;
    this.stamps = stamps;
    this.acceptAfter = acceptAfter;
  }

  int reported() {
    return reported;
  }

  List<Departure> active() {
    return open.stream().map(one -> one.report).filter(one -> one.departure() > 0).toList();
  }

  /** Returns whether most of the variables are being scored. */
  boolean isQuiet() {
    return 4 * muted.size() <= model.tied().size();
  }

  /** Judges the latest row. */
  void judge(List<String> names, List<Event> out) {
    List<TiedLevel> suspects = unexplained();
    scores.keep();
    if (!suspects.isEmpty()) {
      begin(suspects, names, out);
    }
  }

  /** Mutes the suspects that are nothing new, and returns the others if the row still passes. */
  private List<TiedLevel> unexplained() {
    while (scores.passes()) {
      List<TiedLevel> suspects = scores.suspects();
      if (joinOpen(suspects)) {
        continue;
      }
      excuse(suspects);
      List<TiedLevel> left = suspects.stream().filter(level -> level.muted == 0).toList();
      if (left.size() == suspects.size()
          || left.stream().anyMatch(level -> scores.passesJointly(level, BESIDE_SHARED))) {
        return left;
      }
    }
    return List.of();
  }

  /** Adds suspects to the open departures that disturb them, and returns whether there were any. */
  private boolean joinOpen(List<TiedLevel> suspects) {
    int before = muted.size();
    long now = model.history().end();
    boolean upset = open.stream().filter(one -> now - one.found <= UPSET_ROWS).count() >= 2;
    for (OpenDeparture departure : open) {
      boolean takesAll = upset && departure == open.get(open.size() - 1);
      BitSet near =
          now - departure.found <= SPREADING_ROWS || !scores.passesBy(SECOND_FAULT)
              ? near(departure)
              : new BitSet();
      for (TiedLevel level : suspects) {
        if (level.muted == 0
            && (takesAll || level.relation.touches(near) || accountsFor(departure, level))) {
          join(level, departure.id);
        }
      }
    }
    return muted.size() > before;
  }

  /** Returns a departure's variables, their partners, and those of these. */
  private BitSet near(OpenDeparture departure) {
    BitSet partners = new BitSet();
    members(departure).forEach(level -> level.relation.addTermsTo(partners));
    BitSet near = (BitSet) partners.clone();
    for (int j = partners.nextSetBit(0); j >= 0; j = partners.nextSetBit(j + 1)) {
      TiedLevel partner = model.level(j);
      if (partner != null) {
        partner.relation.addTermsTo(near);
      }
    }
    return near;
  }

  private List<TiedLevel> members(OpenDeparture departure) {
    return muted.stream().filter(level -> level.departure == departure.id).toList();
  }

  private boolean accountsFor(OpenDeparture departure, TiedLevel level) {
    Relation relation = level.relation;
    double sum = 0;
    for (int i = 1; i < relation.terms().length; i++) {
      TiedLevel partner = model.level(relation.terms()[i]);
      if (partner != null && partner.departure == departure.id) {
        double off = partner.excess(model.views()) * partner.relation.unit();
        sum += Math.abs(relation.factors()[i] * off);
      }
    }
    return sum > ACCOUNTED * Math.abs(level.excess(model.views()));
  }

  private void excuse(List<TiedLevel> suspects) {
    for (TiedLevel level : suspects) {
      boolean shared = SharedSteps.isShared(level, model.history());
      level.displaced |= shared;
      if (shared || SharedSteps.comesFromOutside(level, model)) {
        mute(level, EXCUSED);
      }
    }
  }

  private void mute(TiedLevel level, int rows) {
    level.muted = rows;
    muted.add(level);
  }

  private void join(TiedLevel level, int departure) {
    level.departure = departure;
    mute(level, CALM_ROWS);
  }

  private void begin(List<TiedLevel> suspects, List<String> names, List<Event> out) {
    List<TiedLevel> ranked = Culprits.rank(suspects, model);
    TiedLevel lead = ranked.get(0);
    BitSet reach = new BitSet();
    lead.relation.addTermsTo(reach);
    List<String> variables =
        ranked.stream()
            .filter(level -> level.relation.touches(reach) || scores.passesAlone(level))
            .limit(NAMED)
            .map(level -> names.get(level.variable()))
            .toList();
    join(lead, ++opened);
    for (TiedLevel level : suspects) {
      if (level.muted == 0) {
        join(level, opened);
      }
    }
    LevelHistory history = model.history();
    long now = history.end() - 1;
    DepartureOnset onset = DepartureOnset.of(lead, model, stamps);
    Standing standing =
        routines.add(stamps.number(onset.row()), variables, Culprits.size(lead, model.views()));
    Departure report =
        new Departure(
            standing == Standing.NEW ? ++reported : 0,
            stamps.number(now),
            stamps.time(now),
            stamps.number(onset.row()),
            stamps.time(onset.row()),
            variables,
            Departure.Kind.LEVEL,
            onset.observed(),
            stamps.number(now),
            onset.expected(),
            Double.NaN,
            Arrays.stream(lead.relation.terms()).skip(1).mapToObj(names::get).toList(),
            0);
    double distance = lead.relation.wandering() ? onset.observed() - onset.expected() : 0;
    open.add(new OpenDeparture(opened, report, onset.row(), now, lead.variable(), distance));
    if (standing == Standing.NEW) {
      out.add(report);
    } else if (standing == Standing.BECOMES_ROUTINE) {
      String message =
          variables.get(0)
              + " has left its partners "
              + ROUTINE
              + " times at even intervals. That now counts as routine, and is reported only when it"
              + " comes at another time or is far larger.";
      out.add(new Event.Notice(report.row(), report.time(), "routine", message));
    }
  }

  /** Frees the variables that are calm and not untied, and ends the departures that are over. */
  void follow(long row, @Nullable Instant time, IntPredicate untied, List<Event> out) {
    if (muted.isEmpty() && open.isEmpty()) {
      return;
    }
    muted.removeIf(level -> model.level(level.variable()) != level); // replaced by a fit
    muted.removeIf(level -> isFreed(level, untied));
    for (OpenDeparture departure : List.copyOf(open)) {
      TiedLevel lead = departure.lead < 0 ? null : model.level(departure.lead);
      if (lead != null && departure.distance != 0) {
        followWandering(departure, lead);
      }
      List<TiedLevel> members = members(departure);
      boolean back = departure.lead < 0 || (members.isEmpty() && departure.distance == 0);
      if (back || model.history().end() - departure.found > acceptAfter) {
        end(departure, lead, members, back);
        if (departure.report.departure() > 0) {
          out.add(departure.report.ending(row, time, !back));
        }
      }
    }
  }

  private void end(
      OpenDeparture departure, @Nullable TiedLevel lead, List<TiedLevel> members, boolean back) {
    open.remove(departure);
    members.forEach(this::free);
    muted.removeIf(level -> level.muted == 0);
    if (!back && !members.isEmpty()) {
      model.accept(lead == null ? members.get(0) : lead, departure.onset, members);
    } else if (back && lead != null && !lead.relation.wandering()) {
      model.forget(departure.lead, departure.onset, model.history().end() - CALM_ROWS);
    }
  }

  /** Adds the latest move to the distance. The step back is part of the departure, and ends it. */
  private void followWandering(OpenDeparture departure, TiedLevel lead) {
    departure.distance += move(lead);
    if (departure.distance / (departure.report.observed() - departure.report.expected()) < BACK) {
      departure.distance = 0;
      if (lead.muted == 0) {
        join(lead, departure.id);
      }
    }
  }

  /** Returns the latest move of a wandering level from its partners, in its own units. */
  private double move(TiedLevel level) {
    long now = model.history().end() - 1;
    double[] r = new double[4];
    Arrays.setAll(r, back -> level.relation.residual(model.history(), now - back));
    double move = LevelHistory.median(r[0], r[1], r[2]) - LevelHistory.median(r[1], r[2], r[3]);
    return Double.isFinite(move) ? move * level.relation.unit() : 0;
  }

  private int calmRows(TiedLevel level) {
    for (OpenDeparture departure : open) {
      if (departure.id == level.departure && departure.lead == level.variable()) {
        long onset = departure.report.onsetRow();
        String lead = departure.report.variables().get(0);
        return routines.hasDeparted(lead, onset - FLICKER_ROWS, onset)
            ? FLICKER_CALM_ROWS
            : CALM_ROWS;
      }
    }
    return CALM_ROWS;
  }

  private boolean isFreed(TiedLevel level, IntPredicate untied) {
    double size = level.overUsual(model.views());
    // What is left of a wandering level's step fades by itself, so an excused one can wait for it.
    if (size > CALM && (level.departure != 0 || level.relation.wandering())) {
      level.muted = level.departure == 0 ? CALM_ROWS : calmRows(level);
    } else if (level.departure != 0
        && (!model.views().isRunning(level.slot) || untied.test(level.variable()))) {
      return false; // missing values say nothing of a return, and an untied level is near by chance
    } else if (--level.muted == 0) {
      level.displaced &= size > 1;
      free(level);
    }
    return level.muted == 0;
  }

  /**
   * A departure raises a record only half way to the limit, and an excused step does not raise it.
   */
  private void free(TiedLevel level) {
    level.record.collect(model.views(), level.slot);
    level.record.capBlock(level.departure == 0 ? 0 : Math.sqrt(scores.loneLimit()));
    level.departure = 0;
    level.muted = 0;
  }

  /** Lists the muted variables anew, in the model's order. */
  private void relist() {
    muted.clear();
    model.tied().stream().filter(level -> level.muted > 0).forEach(muted::add);
  }

  void select(int[] kept) {
    open.forEach(departure -> departure.select(kept));
    relist();
  }

  void write(StoredOutput out) throws IOException {
    out.writeInt(opened);
    out.writeInt(reported);
    routines.write(out);
    out.writeInt(open.size());
    for (OpenDeparture departure : open) {
      departure.write(out);
    }
  }

  void read(StoredInput in) throws IOException {
    opened = in.readInt();
    reported = in.readInt();
    routines.read(in);
    for (int left = in.readCount(opened); left > 0; left--) {
      open.add(OpenDeparture.read(in, model.history().variables()));
    }
    relist();
  }
}
